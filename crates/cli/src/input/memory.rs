//! A failed allocation aborts the process, so room for long text is asked for where a refusal
//! can still be an error.

use std::hint::black_box;

use super::fault::{Fault, Stop};

/// Text below this length costs less than the runner's own tables.
const SHORT: usize = 1 << 16;

fn exhausted(bytes: usize, line: Option<u64>) -> Stop {
    let cause = format!(
        "there is not enough memory for {} KiB of text at once; the rest of the file is not read",
        bytes >> 10
    );
    Stop::Unreadable(Fault { line, cause })
}

pub fn append(text: &mut Vec<u8>, more: &[u8], line: Option<u64>) -> Result<(), Stop> {
    let room = text.try_reserve(more.len());
    room.map_err(|_| exhausted(text.len() + more.len(), line))?;
    text.extend_from_slice(more);
    Ok(())
}

/// Makes sure that there is room to work on `text`: for its values as text, as digits and as
/// integers. Decoding a legacy code page can make it three times as long first.
pub fn afford(text: &[u8], line: Option<u64>) -> Result<(), Stop> {
    if text.len() < SHORT {
        return Ok(());
    }
    let copies = if text.is_ascii() { 4 } else { 16 };
    let mut room = Vec::<u8>::new();
    let reserved = room.try_reserve_exact(copies * text.len());
    // The optimiser may assume that an unused allocation succeeds.
    black_box(room);
    reserved.map_err(|_| exhausted(text.len(), line))
}
