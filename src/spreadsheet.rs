//! CSV that is safe to open in a spreadsheet.

/// What makes a spreadsheet take a cell for a formula, and the mark that prevents it.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// Without this at its start, Excel does not read a file as UTF-8.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// One line of CSV. A cell that could run as a formula gets an apostrophe in front.
pub fn row(cells: &[&str]) -> String {
    let guarded = cells.iter().map(|&cell| {
        let is_number = (cell.strip_prefix(['+', '-']))
            .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'));
        if cell.starts_with(FORMULA_STARTS) && !is_number {
            format!("'{cell}")
        } else {
            cell.to_owned()
        }
    });
    let mut builder = csv::WriterBuilder::new();
    let mut writer =
        builder.terminator(csv::Terminator::CRLF).buffer_capacity(256).from_writer(Vec::new());
    writer.write_record(guarded).ok();
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// The same with a line feed alone at its end, for output that goes through other programs.
pub fn line(cells: &[&str]) -> String {
    format!("{}\n", row(cells).trim_end_matches("\r\n"))
}

/// A value as the text of a cell.
pub fn plain(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::Null => String::new(),
        serde_json::Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// A cell without the marks that keep it text: a leading apostrophe, or `="..."` around it.
pub fn unguard(cell: &str) -> &str {
    let marked = cell.strip_prefix('\'').filter(|rest| {
        rest.starts_with(FORMULA_STARTS) || rest.starts_with(|it: char| it.is_ascii_digit())
    });
    marked.or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"')).unwrap_or(cell)
}

/// The likeliest last.
pub const SEPARATORS: [u8; 4] = *b"|\t;,";

/// The number of its line, and its cells.
pub type Row = (usize, Vec<String>);

pub fn rows(text: &str, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new();
    let reader =
        reader.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The position is where reading began, which may be at blank lines before the row.
        let position = record.position().cloned().unwrap_or_else(csv::Position::new);
        let rest =
            text.as_bytes().get(position.byte().try_into().unwrap_or(0)..).unwrap_or_default();
        let line = usize::try_from(position.line()).unwrap_or(0)
            + rest.iter().take_while(|&&byte| byte == b'\n').count();
        (line, record.iter().map(|cell| unguard(cell.trim()).to_owned()).collect())
    };
    reader.into_records().flatten().map(row).collect()
}
