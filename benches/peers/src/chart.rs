//! The README's chart: our speed beside the fastest constant-time peer's.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use race::{Operation, Timing};

use crate::report::{Result, ratio, time};

/// One operation on one field, in a dependent chain.
pub struct Bar {
    pub field: &'static str,
    pub operation: Operation,
    pub ours: f64,
    pub peer: Timing,
}

const ROWS: [(&str, &str); 15] = [
    ("poly1305", "2¹³⁰ − 5"),
    ("p192", "P-192"),
    ("p224", "P-224"),
    ("curve25519", "2²⁵⁵ − 19"),
    ("p256", "P-256"),
    ("secp256k1", "secp256k1"),
    ("p384", "P-384"),
    ("curve448", "2⁴⁴⁸ − 2²²⁴ − 1"),
    ("p521", "P-521"),
    ("dstu256_435", "DSTU 256"),
    ("dstu384_2147", "DSTU 384"),
    ("dstu512_875", "DSTU 512"),
    ("dstu768_9659", "DSTU 768"),
    ("p256-scalar", "P-256 order"),
    ("bls12_381", "BLS12-381"),
];
const PANELS: [(Operation, &str); 3] = [
    (Operation::Mul, "Multiply"),
    (Operation::Square, "Square"),
    (Operation::Invert, "Invert"),
];

// In pixels.
const LEFT: i32 = 120;
const TOP: i32 = 84;
const ROW: i32 = 24;
const PANEL: i32 = 300;
const TIME: i32 = 54;
const LONGEST_BAR: f64 = 110.0;

const FASTER: RGBColor = RGBColor(0x2a, 0x6f, 0xb8);
const SLOWER: RGBColor = RGBColor(0xd9, 0x77, 0x2b);
const INK: RGBColor = RGBColor(0x1f, 0x23, 0x28);
const FAINT: RGBColor = RGBColor(0x65, 0x6d, 0x76);

pub fn draw(path: &Path, bars: &[Bar]) -> Result {
    let bottom = TOP + ROW * ROWS.len() as i32;
    let size = (LEFT + PANEL * PANELS.len() as i32, bottom + 12);
    let area = SVGBackend::new(path, (size.0 as u32, size.1 as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let write = |text: &str, at, size: i32, color: RGBColor, side| {
        let style = ("sans-serif", size).into_font().color(&color);
        area.draw_text(text, &style.pos(Pos::new(side, VPos::Center)), at)
    };
    let title = "Speed over the fastest constant-time library";
    write(title, (12, 20), 21, INK, HPos::Left)?;
    let key = "Our time, then the named peer's time over ours, in a dependent chain. \
               A bar past the line is a win.";
    write(key, (12, 43), 15, FAINT, HPos::Left)?;

    let middle = |row: usize| TOP + ROW * row as i32 + ROW / 2;
    for (row, (_, label)) in ROWS.iter().enumerate() {
        write(label, (12, middle(row)), 16, INK, HPos::Left)?;
    }
    let speed = |bar: &Bar| bar.peer.nanos / bar.ours;
    let find = |field, operation| {
        let mut bars = bars.iter();
        bars.find(|bar| bar.field == field && bar.operation == operation)
    };
    let drawn = ROWS
        .iter()
        .flat_map(|row| PANELS.map(|panel| find(row.0, panel.0)));
    let unit = LONGEST_BAR / drawn.flatten().map(speed).fold(1.0, f64::max);

    for (panel, (operation, heading)) in PANELS.into_iter().enumerate() {
        let zero = LEFT + PANEL * panel as i32 + TIME;
        let x = |speed: f64| zero + (speed * unit).round() as i32;
        write(heading, (zero, TOP - 12), 17, INK, HPos::Left)?;
        for (row, (field, _)) in ROWS.iter().enumerate() {
            let Some(bar) = find(field, operation) else {
                continue;
            };
            let (y, speed) = (middle(row), speed(bar));
            let color = if speed >= 1.0 { FASTER } else { SLOWER };
            area.draw(&Rectangle::new(
                [(zero, y - 8), (x(speed), y + 7)],
                color.filled(),
            ))?;
            let after = x(speed.max(1.0)) + 5;
            write(&time(bar.ours), (zero - 6, y), 14, FAINT, HPos::Right)?;
            let gain = format!("{}×", ratio(speed));
            write(&gain, (after, y), 15, INK, HPos::Left)?;
            let peer = bar.peer.name.trim_end_matches(" (generic)");
            write(peer, (after + 40, y), 13, FAINT, HPos::Left)?;
        }
        area.draw(&PathElement::new([(x(1.0), TOP), (x(1.0), bottom)], INK))?;
    }
    Ok(area.present()?)
}
