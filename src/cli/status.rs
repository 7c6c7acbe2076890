//! `modemctl status`

use serde::Serialize;

use super::Shell;
use super::output::table;
use crate::i18n::tr;
use crate::modem::{Line, Status};
use crate::problem::Problem;
use crate::radio::Metric;

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    status: &'a Status,
    connection: &'a Line,
}

pub async fn run(shell: &Shell) -> Result<(), Problem> {
    let connection = shell.connect().await?;
    let status = connection.session.status().await?;
    let report = Report { status: &status, connection: &connection.line };
    shell.output.result(&report, || describe(&status, &connection.line))
}

fn describe(status: &Status, line: &Line) -> String {
    let facts = [
        vec![("field-port", Some(line.to_string()))],
        status.device_facts(),
        status.sim_facts(),
        status.network_facts(),
    ];
    let mut rows: Vec<_> = (facts.concat().into_iter())
        .map(|(label, value)| [tr!(label), value.unwrap_or_else(|| tr!("unknown"))])
        .collect();
    rows.extend(Metric::ALL.iter().map(|&metric| {
        let figure = |value| format!("{value:.1} {} ({})", metric.unit(), metric.quality(value));
        [metric.to_string(), status.signal.get(metric).map_or_else(|| tr!("unknown"), figure)]
    }));
    table(&rows)
}
