//! Draws the times of both sides as an SVG picture, on a logarithmic scale.

use std::fmt::Write;

const LEFT: f64 = 70.0;
const TOP: f64 = 40.0;
const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 280.0;

/// Each row is a system's name, our seconds and the peer's.
pub fn draw(rows: &[(String, [f64; 2])], peer: &str) -> Result<String, std::fmt::Error> {
    let logarithms = || rows.iter().flat_map(|(_, times)| times.map(f64::log10));
    let low = logarithms().fold(f64::INFINITY, f64::min).floor();
    let high = logarithms().fold(low + 1.0, f64::max).ceil();
    let x = |index: usize| LEFT + WIDTH * (index as f64 + 0.5) / rows.len() as f64;
    let y = |logarithm: f64| TOP + HEIGHT * (high - logarithm) / (high - low);
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' width='620' height='360' font-family='sans-serif' \
         font-size='13' text-anchor='middle'>\n<rect width='620' height='360' fill='white'/>\n",
    );
    for power in low as i32..=high as i32 {
        let (y, seconds) = (y(power.into()), 10f64.powi(power));
        writeln!(svg, "<path d='M{LEFT} {y:.1}h{WIDTH}' stroke='#ddd'/>")?;
        writeln!(svg, "<text x='35' y='{:.1}'>{seconds} s</text>", y + 4.0)?;
    }
    for (index, (name, _)) in rows.iter().enumerate() {
        writeln!(svg, "<text x='{:.1}' y='{}'>{name}</text>", x(index), TOP + HEIGHT + 22.0)?;
    }
    for (side, (name, colour)) in [("idealift", "#0b62a4"), (peer, "#c1550a")].iter().enumerate() {
        let mut points = String::new();
        for (index, (_, times)) in rows.iter().enumerate() {
            let (x, y) = (x(index), y(times[side].log10()));
            write!(points, "{x:.1},{y:.1} ")?;
            writeln!(svg, "<circle cx='{x:.1}' cy='{y:.1}' r='4' fill='{colour}'/>")?;
        }
        writeln!(svg, "<polyline points='{points}' fill='none' stroke='{colour}'/>")?;
        writeln!(svg, "<text x='{}' y='24' fill='{colour}'>{name}</text>", 260 + 130 * side)?;
    }
    Ok(svg + "</svg>\n")
}
