//! Opening a file: a specification, a TPTP problem, a model, results, progress, a problem set or a
//! hand-in, told apart by their content.

use blockwise::internal::course::{self, HandIn, MAX_HAND_IN_BYTES};
use blockwise::internal::modelling;
use blockwise::internal::saved::{MAX_JSON_BYTES, Opened, ReadError};
use blockwise::internal::syntax::limits::MAX_TEXT_BYTES;
use blockwise::internal::syntax::{Diagnostic, decode, decode_any_size};
use blockwise_work::study::{Course, Origin, ProgressFile, Source};
use web_sys::File;

use crate::browser::files;
use crate::findings::read_results;
use crate::lessons::fetch_course;
use crate::shared::Shared;

pub enum Contents {
    Text(String),
    Model(String),
    Results(Box<Opened>),
    /// With the lessons, against which its answers are checked, or why they could not be fetched.
    Progress(Result<Shared<Course>, String>, ProgressFile),
    Set(Source),
    /// Several files, and the one of them that may be their set.
    Class(Option<Source>, Vec<File>),
    /// To go on with or to mark.
    SomeHandIn(File),
    OwnHandIn(HandIn),
}

pub fn is_markdown(file: &File) -> bool {
    let name = file.name().to_ascii_lowercase();
    name.ends_with(".md") || name.ends_with(".markdown")
}

pub fn explained(error: Diagnostic) -> String {
    format!("{}; {}", error.message, error.help)
}

/// The error is a sentence for the user.
pub async fn open(file: File) -> Result<Contents, String> {
    contents(&file).await.map_err(|cause| not_opened(&file, &cause))
}

/// The same, of a file that must be a hand-in.
pub async fn hand_in(file: File) -> Result<Contents, String> {
    let bytes = files::read_start(&file, MAX_HAND_IN_BYTES + 1).await;
    let hand_in = bytes.map_or_else(|| Err("it cannot be read".into()), |it| HandIn::read(&it));
    hand_in.map(Contents::OwnHandIn).map_err(|cause| not_opened(&file, &cause))
}

fn not_opened(file: &File, cause: &str) -> String {
    format!("{} was not opened: {cause}.", file.name())
}

async fn contents(file: &File) -> Result<Contents, String> {
    let over = |limit: usize| format!("it is over the limit of {} MiB", limit >> 20);
    if file.size() > MAX_JSON_BYTES as f64 {
        return Err(over(MAX_JSON_BYTES));
    }
    let bytes = files::read(file).await.ok_or("it cannot be read")?;
    if is_json(&bytes) {
        let json = decode_any_size(&bytes).map_err(explained)?;
        if course::is_hand_in(&json) {
            return Ok(Contents::SomeHandIn(file.clone()));
        }
        if let Some(progress) = ProgressFile::read(&json) {
            return Ok(Contents::Progress(fetch_course().await, progress?));
        }
        return match read_results(&json) {
            Ok(opened) => Ok(Contents::Results(Box::new(opened))),
            Err(ReadError::Rejected { cause, .. }) => {
                Err(format!("its evidence does not pass the check. In {cause}"))
            }
            Err(error) => Err(error.to_string()),
        };
    }
    match decode(&bytes).map_err(explained)? {
        text if text.len() > MAX_TEXT_BYTES => Err(over(MAX_TEXT_BYTES)),
        text if is_markdown(file) || course::is_set(&text) => {
            Ok(Contents::Set(Source::new(&text, Origin::File(file.name()))))
        }
        text if modelling::is_model(&text) => Ok(Contents::Model(text)),
        text => Ok(Contents::Text(text)),
    }
}

/// In any encoding, its first two visible characters are `{"`.
fn is_json(bytes: &[u8]) -> bool {
    let visible = bytes.iter().filter(|byte| byte.is_ascii_graphic());
    visible.take(2).eq(b"{\"")
}
