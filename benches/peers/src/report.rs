//! Markdown tables.

use std::cell::{Cell, RefCell};
use std::fs;
use std::path::PathBuf;

use primefold::Backend;
use race::Timing;

pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Fills a cell that has no figure.
pub const BLANK: &str = "–";

/// A time, to three figures.
pub fn time(nanos: f64) -> String {
    let (value, unit) = match nanos {
        ..1e3 => (nanos, "ns"),
        ..1e6 => (nanos / 1e3, "µs"),
        _ => (nanos / 1e6, "ms"),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// A time, and whose it is.
pub fn credited(timing: &Timing) -> String {
    format!("{} {}", time(timing.nanos), timing.name)
}

/// A ratio, rounded down, so that a loss never prints as a tie.
pub fn ratio(value: f64) -> String {
    format!("{:.2}", (value * 100.0).floor() / 100.0)
}

/// Our time, the peer's, and the peer's over ours.
pub fn versus(ours: f64, peer: &Timing) -> [String; 3] {
    [time(ours), credited(peer), ratio(peer.nanos / ours)]
}

/// Two times, and the first over the second.
pub fn gain(slow: f64, fast: f64) -> [String; 3] {
    [time(slow), time(fast), ratio(slow / fast)]
}

pub struct Table {
    id: String,
    title: String,
    /// The first row is the header.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(id: &str, title: &str, header: &[&str]) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            rows: vec![header.iter().map(|&cell| cell.into()).collect()],
        }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let cells: Vec<_> = cells.into_iter().collect();
        assert_eq!(cells.len(), self.rows[0].len(), "a row of {}", self.id);
        self.rows.push(cells);
    }

    pub fn titled(&mut self, title: &str, cells: impl IntoIterator<Item = String>) {
        self.row([title.into()].into_iter().chain(cells));
    }

    fn markdown(&self) -> String {
        let width = |i: usize| self.rows.iter().map(|row| row[i].chars().count()).max();
        let widths: Vec<_> = (0..self.rows[0].len()).filter_map(width).collect();
        let line = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths);
            let cells = cells.map(|(cell, &width)| format!("| {cell:width$} "));
            cells.collect::<String>() + "|\n"
        };
        let mut lines: Vec<_> = self.rows.iter().map(line).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        lines.insert(1, line(&rule));
        lines.concat()
    }
}

/// Prints as it goes, and keeps each section for [`Self::finish`].
pub struct Report {
    sections: RefCell<Vec<(String, String)>>,
    skipped: Cell<bool>,
}

impl Report {
    /// `method` says where and how the figures are taken.
    pub fn new(method: String) -> Self {
        println!("{}", marked("method", &format!("{method}\n")));
        Self {
            sections: RefCell::new(vec![("method".into(), method + "\n")]),
            skipped: Cell::new(false),
        }
    }

    /// A table without rows is left out.
    pub fn add(&self, table: Table) {
        if table.rows.len() > 1 {
            let markdown = table.markdown();
            println!("### {}\n\n{}", table.title, marked(&table.id, &markdown));
            self.sections.borrow_mut().push((table.id, markdown));
        }
    }

    /// Whether `backend` can run. If not, says that `work` is skipped.
    pub fn has(&self, backend: Backend, work: &str) -> bool {
        if !backend.is_available() {
            println!("{work}: skipped, because this CPU or build has no `{backend}` backend.\n");
            self.skipped.set(true);
        }
        backend.is_available()
    }

    /// Writes the sections into the pages that have their markers.
    pub fn finish(&self, pages: &[PathBuf]) -> Result {
        if self.sections.borrow().len() == 1 && !self.skipped.get() {
            return Err("nothing in this build matches the filters".into());
        }
        for path in pages {
            let in_page = |error| format!("{}: {error}", path.display());
            let mut page = fs::read_to_string(path).map_err(|error| in_page(error.to_string()))?;
            for (id, text) in self.sections.borrow().iter() {
                replace_section(&mut page, id, text).map_err(in_page)?;
            }
            fs::write(path, page).map_err(|error| in_page(error.to_string()))?;
        }
        Ok(())
    }
}

const END: &str = "<!-- end -->\n";

fn opening(id: &str) -> String {
    format!("<!-- peers: {id} -->\n")
}

fn marked(id: &str, text: &str) -> String {
    format!("{}{text}{END}", opening(id))
}

fn replace_section(page: &mut String, id: &str, text: &str) -> std::result::Result<(), String> {
    let Some(start) = page.find(&opening(id)) else {
        return Ok(());
    };
    let start = start + opening(id).len();
    match page[start..].find("<!--").map(|length| start + length) {
        Some(end) if page[end..].starts_with(END.trim_end()) => {
            page.replace_range(start..end, text);
            Ok(())
        }
        _ => Err(format!("the section {id} has no {}", END.trim_end())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrow_loss_does_not_print_as_a_tie() {
        assert_eq!([0.999, 1.0].map(ratio), ["0.99", "1.00"]);
    }

    #[test]
    fn only_the_marked_section_is_replaced() {
        let page = |text| format!("a\n{}b\n{}", marked("x", text), marked("xy", "kept\n"));
        let mut updated = page("old\n");
        replace_section(&mut updated, "x", "new\n").unwrap();
        assert_eq!(updated, page("new\n"));

        let mut unclosed = opening("x") + "prose\n" + &marked("y", "");
        assert!(replace_section(&mut unclosed, "x", "new\n").is_err());
    }
}
