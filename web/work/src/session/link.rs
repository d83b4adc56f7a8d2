//! Share links. The fragment is `#v2.` and then the session as JSON, zlib-compressed, in URL-safe
//! Base64. The checksum of zlib tells a link that was cut short or changed.

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::{FORMAT, Session};

const MEGABYTE: usize = 1 << 20;
/// Chromium refuses an address over 2 MB.
const MAX_PACKED: usize = 2 * MEGABYTE - 4096;
const MAX_UNPACKED: usize = 16 * MEGABYTE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error(
        "This link is incomplete or damaged. Mail and chat programs often cut long links short: ask for it again, or for a file."
    )]
    Damaged,
    #[error("This link has format {0}, from a newer release. Reload the page to update it.")]
    Newer(u32),
    #[error("A link can hold 2 MB, or 16 MB once unpacked, and this is more. Use a file instead.")]
    TooLarge,
    #[error(
        "A link can name only a Markdown file of this site, by a relative address such as sets/week-3.md."
    )]
    NotBeside,
}

pub fn pack(session: &Session) -> Result<String, LinkError> {
    let json = serde_json::to_vec(&session.as_shown()).expect("a session is plain data");
    Ok(format!("#v{FORMAT}.{}", deflate(&json)?))
}

pub(super) fn deflate(bytes: &[u8]) -> Result<String, LinkError> {
    if bytes.len() > MAX_UNPACKED {
        return Err(LinkError::TooLarge);
    }
    let packed = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, 9));
    if packed.len() > MAX_PACKED { Err(LinkError::TooLarge) } else { Ok(packed) }
}

/// `None` if the fragment is no share link at all.
pub fn unpack(fragment: &str) -> Option<Result<Session, LinkError>> {
    let link = fragment.strip_prefix("#v")?;
    let (format, packed) = link.split_once('.').unwrap_or((link, ""));
    Some(match format.parse().ok()? {
        newer if newer > FORMAT => Err(LinkError::Newer(newer)),
        format => {
            unpack_session(packed).and_then(|it| it.stored_in(format).ok_or(LinkError::Damaged))
        }
    })
}

fn unpack_session(packed: &str) -> Result<Session, LinkError> {
    serde_json::from_str(&inflate(packed)?).map_err(|_| LinkError::Damaged)
}

pub(super) fn inflate(packed: &str) -> Result<String, LinkError> {
    if packed.len() > MAX_PACKED {
        return Err(LinkError::TooLarge);
    }
    // The punctuation of the sentence around a link is often copied with it.
    let packed = packed.trim_end_matches(['.', ',', ';', ')', '>']);
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| LinkError::Damaged)?;
    let text =
        decompress_to_vec_zlib_with_limit(&bytes, MAX_UNPACKED).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => LinkError::TooLarge,
                _ => LinkError::Damaged,
            }
        })?;
    String::from_utf8(text).map_err(|_| LinkError::Damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn session() -> Session {
        Session::of("□(α ∨ β).\n?- <b>\"x\".".into())
    }

    #[test]
    fn a_link_holds_the_session() {
        let link = pack(&session()).unwrap();
        assert_eq!(unpack(&link), Some(Ok(session())));
        assert_eq!(unpack(&format!("{link}).")), Some(Ok(session())));
    }

    #[test]
    fn a_link_cut_anywhere_is_damaged() {
        let link = pack(&session()).unwrap();
        for end in "#v2".len()..link.len() {
            assert_eq!(unpack(&link[..end]), Some(Err(LinkError::Damaged)), "{end}");
        }
    }

    #[test]
    fn other_fragments_and_formats_are_told_apart() {
        assert_eq!(unpack("#verdict"), None);
        assert_eq!(unpack(""), None);
        assert_eq!(unpack("#v3.abc"), Some(Err(LinkError::Newer(3))));
    }

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let bomb = compress_to_vec_zlib(&vec![b' '; MAX_UNPACKED + 1], 1);
        let link = format!("#v1.{}", URL_SAFE_NO_PAD.encode(bomb));
        assert_eq!(unpack(&link), Some(Err(LinkError::TooLarge)));
    }
}
