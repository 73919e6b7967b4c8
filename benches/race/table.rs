//! Prints a suite as a Markdown table, a row at a time.

use std::fmt;

use crate::measure::Cost;

#[derive(Default)]
pub struct Table {
    ratios: Vec<f64>,
    /// Whether a peer ran out of time, so that the mean is a lower bound.
    bounded: bool,
}

impl Table {
    pub fn start(suite: &str, peer: &str) -> Self {
        println!("\n### {suite}\n");
        println!("| system | command | idealift | memory | {peer} | memory | with | speed ratio |");
        println!("|---|---|--:|--:|--:|--:|---|--:|");
        Self::default()
    }

    pub fn row(&mut self, system: &str, command: &str, ours: Cost, theirs: Cost, label: &str) {
        let ratio = theirs.seconds / ours.seconds;
        let sign = over(!theirs.finished);
        println!("| {system} | `{command}` | {ours} | {theirs} | {label} | {sign}{ratio:.2} |");
        self.ratios.push(ratio);
        self.bounded |= !theirs.finished;
    }

    pub fn finish(self) {
        let logarithms: f64 = self.ratios.iter().map(|ratio| ratio.ln()).sum();
        let mean = (logarithms / self.ratios.len() as f64).exp();
        println!("| **geometric mean** | | | | | | | **{}{mean:.2}** |", over(self.bounded));
    }
}

fn over(bounded: bool) -> &'static str {
    if bounded { "> " } else { "" }
}

/// Two cells.
impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, digits) = (over(!self.finished), if self.seconds < 0.1 { 3 } else { 2 });
        write!(formatter, "{sign}{:.digits$} s | {sign}{:.0} MB", self.seconds, self.megabytes)
    }
}
