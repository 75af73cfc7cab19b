namespace PelletTwin.Storage.Press;

internal static class PressSchema
{
    // Ids are never used again, since destinations remember their place by id.
    public static Schema Tables { get; } = new(
        "press",
        """
        CREATE TABLE press_results (
            id INTEGER PRIMARY KEY AUTOINCREMENT, line TEXT NOT NULL, kind TEXT NOT NULL, time INTEGER NOT NULL, name TEXT NOT NULL,
            peak_load_n REAL, work_to_peak_j REAL, compression_work_j REAL, extrusion_work_j REAL, mass_kg REAL, peak_pressure_pa REAL, density_kg_m3 REAL,
            UNIQUE (line, kind, time));
        CREATE TABLE press_curves (line TEXT NOT NULL, kind TEXT NOT NULL, result INTEGER NOT NULL, points BLOB NOT NULL, PRIMARY KEY (line, kind, result));
        CREATE TABLE press_specimens (
            line TEXT NOT NULL, fingerprint TEXT NOT NULL, file TEXT NOT NULL, place INTEGER NOT NULL, rows INTEGER NOT NULL, result INTEGER NOT NULL,
            PRIMARY KEY (line, fingerprint));
        CREATE INDEX press_specimens_by_file ON press_specimens (line, file, place);
        CREATE TABLE press_files (line TEXT NOT NULL, name TEXT NOT NULL, length INTEGER NOT NULL, written INTEGER NOT NULL, PRIMARY KEY (line, name));
        CREATE TABLE press_memory (line TEXT NOT NULL, kind TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (line, kind));
        """);
}
