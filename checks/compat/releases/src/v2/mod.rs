//! What the second release adds.

mod curves;
mod fields;
mod stored;

pub fn run() {
    fields::run();
    curves::run();
    stored::run();
}
