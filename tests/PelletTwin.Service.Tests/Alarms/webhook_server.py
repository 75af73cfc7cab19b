"""An HTTP server on loopback. It prints each POST as JSON, and answers with the status in the path if there is one."""

import json
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer


class Printer(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        print(json.dumps({"headers": dict(self.headers), "body": body}))
        self.send_response(int(self.path[1:]) if self.path[1:].isdigit() else 204)
        self.end_headers()

    def log_message(self, format: str, *args: object) -> None:
        pass


HTTPServer(("127.0.0.1", int(sys.argv[1])), Printer).serve_forever()
