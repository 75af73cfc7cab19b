"""aiosmtpd on loopback. It prints each mail as JSON, and knows no mailbox called "gone"."""

import email
import email.policy
import json
import sys
import threading

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, Envelope, Session


class Printer:
    async def handle_RCPT(self, server: SMTP, session: Session, envelope: Envelope, address: str, options: list[str]) -> str:
        if address.startswith("gone@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        print(json.dumps({"to": envelope.rcpt_tos, "headers": dict(mail), "type": mail.get_content_type(), "body": mail.get_content()}))
        return "250 OK"


Controller(Printer(), hostname="127.0.0.1", port=int(sys.argv[1]), server_hostname="localhost", ready_timeout=60).start()
threading.Event().wait()
