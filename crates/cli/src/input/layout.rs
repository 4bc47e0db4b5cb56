//! The one reader of `Key = value` stanzas. A [`Layout`] tells it what a set of keys means.

use super::fault::{Fault, Refusal};
use super::format::{Format, Opening, Reader, Sink};
use super::names::UNUSABLE_SECTION;
use super::record::{Entry, Hint};
use super::stanza::{Checks, Stanza, Unchecked, Value};
use super::text::Line;
use super::value::{quote, suggestion};

/// A kind of record: its keys, and its checks. The first key is the one that a record usually
/// starts with, and a key that ends in `?` may be left out.
pub type Kind = (&'static str, fn(&Stanza) -> Checks);

pub struct Layout {
    pub name: &'static str,
    /// A stanza is of the first kind that has all of its keys.
    pub kinds: &'static [Kind],
    /// Vets a header, once for all the records under it.
    pub section: fn(&str) -> Result<(), Refusal>,
    /// Whether a line only remarks on the file.
    pub remark: fn(&Line) -> bool,
    /// A word in lower case that the start of the file has, where other files have the same keys.
    pub mark: &'static str,
    pub hint: fn(&Stanza) -> Option<Hint>,
}

/// What a layout has unless it says otherwise.
pub const PLAIN: Layout = Layout {
    name: "",
    kinds: &[],
    section: |_| Err("this format has no `[section]` headers".to_owned().into()),
    remark: |_| false,
    mark: "",
    hint: |_| None,
};

/// The most bytes in a header, which each record under it reads again.
const TITLE_LIMIT: usize = 256;

/// Whether the line gives a value to one of `keys`.
pub fn assigns(line: &Line, keys: &str) -> bool {
    let word = line.text.split_once('=').map(|(word, _)| word.trim());
    word.is_some_and(|word| keys.split(' ').any(|key| key.eq_ignore_ascii_case(word)))
}

fn keys(kind: &Kind) -> impl Iterator<Item = &'static str> {
    kind.0.split(' ').map(|key| key.trim_end_matches('?'))
}

fn required(kind: &Kind) -> impl Iterator<Item = &'static str> {
    kind.0.split(' ').filter(|key| !key.ends_with('?'))
}

impl Layout {
    fn split<'a>(&self, line: &'a Line) -> Result<(&'static str, &'a str), String> {
        let text = line.content();
        let pair = text.split_once('=');
        let (word, value) =
            pair.ok_or_else(|| format!("expected `Key = value`, not {}", quote(text)))?;
        let (word, known) = (word.trim(), || self.kinds.iter().flat_map(keys));
        let key = known().find(|key| key.eq_ignore_ascii_case(word));
        let unknown = || format!("unknown key {}{}", quote(word), suggestion(word, known()));
        Ok((key.ok_or_else(unknown)?, value.trim()))
    }

    /// The kinds that have all the keys of `values`.
    fn kinds_of<'a>(&'a self, values: &'a [Value]) -> impl Iterator<Item = &'a Kind> {
        let has = |kind, value: &Value| keys(kind).any(|key| key == value.key);
        let kinds = self.kinds.iter();
        kinds.filter(move |kind| values.iter().all(|value| has(kind, value)))
    }

    /// Whether the draft has enough of some kind's required keys, as `enough` judges the counts.
    fn has(&self, draft: &Draft, enough: fn(usize, usize) -> bool) -> bool {
        self.kinds_of(&draft.values).any(|kind| {
            let present = required(kind).filter(|key| draft.has(key));
            enough(present.count(), required(kind).count())
        })
    }

    fn is_whole(&self, draft: &Draft) -> bool {
        draft.strays == 0 && self.has(draft, |present, all| present == all)
    }
}

impl Format for Layout {
    fn name(&self) -> &'static str {
        self.name
    }

    fn claims(&self, line: &Line) -> bool {
        line.is_statement()
    }

    /// Single keys are common to many formats, so they count only beside a whole record.
    fn score(&self, opening: &Opening) -> usize {
        let (mut grouper, mut drafts, mut score) =
            (Grouper::new(self, |_| String::new()), Vec::new(), 0);
        for line in opening.lines {
            match ((self.remark)(line), line.header()) {
                (true, _) => {}
                (false, Some(_)) => drafts.extend(grouper.open.take()),
                (false, None) => drafts.extend(grouper.push(line)),
            }
            score += 1;
        }
        drafts.extend(grouper.open.filter(|_| opening.is_all));
        let fits = match &drafts[..] {
            // A file of one record has no other to vouch for a damaged one.
            [only] => only.strays <= 1 && self.has(only, |present, all| 2 * present > all),
            _ => drafts.iter().any(|draft| self.is_whole(draft)),
        };
        let texts = opening.lines.iter().map(|line| line.text.as_str());
        let has_mark = |text: &str| text.to_ascii_lowercase().contains(self.mark);
        match fits && [opening.comments].into_iter().chain(texts).any(has_mark) {
            true => score - drafts.iter().map(|draft| draft.strays).sum::<usize>(),
            false => 0,
        }
    }

    fn reader(&'static self) -> Box<dyn Reader> {
        Box::new(Stanzas {
            grouper: Grouper::new(self, str::to_owned),
            section: Ok(String::new()),
        })
    }
}

/// The lines of one record.
struct Draft {
    line: u64,
    values: Vec<Value<'static>>,
    /// How many of the lines are malformed or have an unknown key, and the first of them.
    strays: usize,
    fault: Option<Unchecked>,
}

impl Draft {
    fn has(&self, key: &str) -> bool {
        self.values.iter().any(|value| value.key == key)
    }
}

/// Finds where records end: by their keys, since blank lines get lost and doubled.
struct Grouper<'a> {
    layout: &'a Layout,
    /// What is kept of a value. Scoring keeps nothing, or it would copy long lines.
    keep: fn(&str) -> String,
    open: Option<Draft>,
    /// Whether some line of a record came right after another, so that a blank one means something.
    single_spaced: bool,
}

impl<'a> Grouper<'a> {
    fn new(layout: &'a Layout, keep: fn(&str) -> String) -> Self {
        Self {
            layout,
            keep,
            open: None,
            single_spaced: false,
        }
    }

    /// Takes a line, and returns the record before it if the line starts another.
    fn push(&mut self, line: &Line) -> Option<Draft> {
        let (layout, pair) = (self.layout, self.layout.split(line));
        self.single_spaced |= self.open.is_some() && !line.after_blank;
        let after_gap = line.after_blank && self.single_spaced;
        let ended = self.open.take_if(|open| match pair {
            Ok((key, _)) => {
                let leads = |kind| keys(kind).next() == Some(key);
                let belongs = |kind| keys(kind).any(|own| own == key);
                open.has(key)
                    || !layout.kinds_of(&open.values).any(belongs)
                    || (after_gap && (layout.is_whole(open) || layout.kinds.iter().any(leads)))
            }
            Err(_) => after_gap && layout.is_whole(open),
        });

        let line = line.number;
        let open = self.open.get_or_insert_with(|| Draft {
            line,
            values: Vec::new(),
            strays: 0,
            fault: None,
        });
        match pair {
            Ok((key, text)) => {
                let text = (self.keep)(text).into();
                open.values.push(Value { key, line, text });
            }
            Err(cause) => {
                open.strays += 1;
                open.fault.get_or_insert(Unchecked(line, cause.into()));
            }
        }
        ended
    }
}

struct Stanzas {
    grouper: Grouper<'static>,
    /// The latest header's title, or why the records under it are skipped.
    section: Result<String, &'static str>,
}

impl Stanzas {
    fn entry(&self, draft: Draft) -> Entry {
        let layout = self.grouper.layout;
        let stanza = Stanza {
            line: draft.line,
            section: self.section.as_deref().unwrap_or(""),
            values: draft.values,
        };
        let kind = layout.kinds_of(&stanza.values).next();
        let (_, checks) = kind.expect("a key that fits no kind starts another record");
        let checks = match (draft.fault, &self.section) {
            (Some(fault), _) => Err(fault),
            (None, Err(reason)) => stanza.skip(reason),
            (None, Ok(_)) => checks(&stanza),
        };
        stanza.entry(checks, (layout.hint)(&stanza))
    }
}

impl Reader for Stanzas {
    fn line(&mut self, line: &Line, sink: Sink) {
        let layout = self.grouper.layout;
        if (layout.remark)(line) {
            return;
        }
        let Some(title) = line.header() else {
            if let Some(draft) = self.grouper.push(line) {
                sink(self.entry(draft));
            }
            return;
        };
        self.end(sink);
        let vet = |title: &str| match title.len() {
            ..=TITLE_LIMIT => (layout.section)(title).map(|()| title.to_owned()),
            _ => Err(format!("the header is longer than {TITLE_LIMIT} characters").into()),
        };
        self.section = match title.map_err(Refusal::Fault).and_then(vet) {
            Ok(title) => Ok(title),
            Err(Refusal::Skip(reason)) => Err(reason),
            Err(Refusal::Fault(cause)) => {
                sink(Entry::Fault(Fault::at(line.number, cause)));
                Err(UNUSABLE_SECTION)
            }
        };
    }

    fn end(&mut self, sink: Sink) {
        if let Some(draft) = self.grouper.open.take() {
            sink(self.entry(draft));
        }
    }
}
