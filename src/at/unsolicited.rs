//! Lines that a modem sends without being asked.

use super::{Charset, Fields, syntax};

/// Announcements that mean the modem has just started.
const STARTED: &[&str] = &["RDY", "^SYSSTART", "+ZREADY"];

/// Other announcements that have no `+NAME:` prefix.
const BARE: &[&str] = &[
    "RING",
    "NO CARRIER",
    "NO ANSWER",
    "BUSY",
    "POWERED DOWN",
    "NORMAL POWER DOWN",
    "CALL READY",
    "SMS READY",
    "SMS DONE",
    "PB DONE",
    "APP RDY",
    "+SKSATA",
    "+PBREADY",
    "+PACSP0",
    "+PACSP1",
];

/// Prefixes that are events unless the pending command has the same name.
const PREFIXED: &[&str] = &[
    "+CREG",
    "+CGREG",
    "+CEREG",
    "+C5GREG",
    "+CPIN",
    "+CFUN",
    "+CMTI",
    "+CMT",
    "+CDS",
    "+CDSI",
    "+CBM",
    "+CBMI",
    "+CUSD",
    "+CRING",
    "+CLIP",
    "+CCWA",
    "+CIEV",
    "+CGEV",
    "+CTZV",
    "+CTZE",
    "+CBCAP",
    "+CSCON",
    "+NITZ",
    "+CNSMOD",
    "+CMTLR",
    "+CMOLRG",
    "+CMOLRN",
    "+CMOLRE",
    "+CPOSR",
    "+QIND",
    "+QUSIM",
    "+QSIMSTAT",
    "+QGPSURC",
    "+QNETDEVSTATUS",
    "+ZECMCALL",
    "^NDISSTAT",
    "+ZPAS",
    "+ZPASR",
    "+ZDONR",
    "+ZUSIMR",
    "+ZGPSR",
    "+ZGMEASURE",
    "+ZGPSEVENT",
    "+GPSEVENT",
    "+ZGPSERROR",
    "+ZGRST",
    "+ZRST",
    "+CGPS",
    "+CGNSSPWR",
    "^MODE",
    "^RSSI",
    "^HCSQ",
    "^BOOT",
    "^SRVST",
    "^SIMST",
    "^DSFLOWRPT",
    "+CCCM",
    "+SKALRMIND",
    "+SKAOCINV",
    "+SKAOCINVI",
    "+SKAUDDEV",
    "+SKAUDERR",
    "+SKCCCM",
    "+SKCCSI",
    "+SKCMGS",
    "+SKCNLI",
    "+SKCPBSCI",
    "+SKCPBSI",
    "+SKCPI",
    "+SKCSMI",
    "+SKCSSI",
    "+SKCSSU",
    "+SKCTVI",
    "+SKDSIMREGI",
    "+SKECOPS",
    "+SKENRI",
    "+SKEXTREG",
    "+SKGPSPLCYI",
    "+SKGPSPOSI",
    "+SKMSI",
    "+SKPERSVERI",
    "+SKPINSTATI",
    "+SKRDLI",
    "+SKRGPSPOS",
    "+SKSATI",
    "+SKSATN",
    "+SKSATS",
    "+SKSATV",
    "+ZIPCALL",
    "+ZIPLISTEN",
    "+ZIPRECV",
    "+ZIPSEND",
    "+ZIPSENDRAW",
    "+ZIPSTAT",
    "+ZMON",
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unsolicited {
    pub line: String,
    /// The second line of a two-line event, such as the PDU after `+CMT:`.
    pub body: Option<String>,
}

impl Unsolicited {
    pub fn new(line: String) -> Self {
        Self { line, body: None }
    }

    /// The prefix, or the whole line if it has none, in capitals.
    pub fn name(&self) -> String {
        name_of(&self.line)
    }

    pub fn fields(&self, charset: Charset) -> Fields<'_> {
        Fields::new(syntax::split_prefix(&self.line).map_or("", |(_, rest)| rest), charset)
    }

    /// Whether it has a prefix or is a well-known announcement, and so is not just any text.
    pub fn is_recognised(line: &str) -> bool {
        is_known(line) || syntax::split_prefix(line).is_some()
    }

    pub fn means_restarted(&self) -> bool {
        STARTED.contains(&self.name().as_str())
    }
}

pub fn name_of(line: &str) -> String {
    syntax::split_prefix(line).map_or(line, |(name, _)| name).to_ascii_uppercase()
}

pub fn is_known(line: &str) -> bool {
    let name = name_of(line);
    [STARTED, BARE, PREFIXED].iter().any(|names| names.contains(&name.as_str()))
}

/// What the line after a message header holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Body {
    Pdu,
    Text,
}

/// The kind of second line that `line` announces, if any (3GPP TS 27.005, 3.4 and 4.1).
pub fn announced_body(line: &str) -> Option<Body> {
    let (name, rest) = syntax::split_prefix(line)?;
    let fields = Fields::new(rest, Charset::Ascii);
    let quoted = |index| fields.peek(index).is_some_and(|field| field.quoted);
    let text_if = |is_text| Some(if is_text { Body::Text } else { Body::Pdu });
    match name.to_ascii_uppercase().as_str() {
        "+CMT" => text_if(quoted(2) || fields.remaining() > 3),
        "+CBM" => text_if(fields.remaining() > 1),
        "+CDS" => (fields.remaining() == 1).then_some(Body::Pdu),
        "+CMGR" => text_if(quoted(0) && quoted(1)),
        // A listed report has its first octet where a message has its address, and no text.
        "+CMGL" => text_if(quoted(1) && quoted(2)),
        _ => None,
    }
}
