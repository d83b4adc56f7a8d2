//! Links that lead to a lesson or a problem set. Those that Share gives hold nothing of the sender's.

use super::link::{LinkError, deflate, inflate};

const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LessonLink {
    /// `#lesson=ID`
    BuiltIn(String),
    /// `#set1.` and the Markdown, packed as a session is.
    Set(String),
    /// `#set=ADDRESS`, relative to the site.
    Beside(String),
    /// `#answers1.` and a file of progress, packed likewise. It takes a student's own answers from a
    /// frame to a tab, whose storage is another.
    Answers(String),
}

impl LessonLink {
    /// `None` if the fragment is of another kind.
    pub fn unpack(fragment: &str) -> Option<Result<LessonLink, LinkError>> {
        // The punctuation of the sentence around a link is often copied with it.
        let fragment = fragment.trim_end_matches(['.', ',', ';', ')', '>']);
        if let Some(id) = fragment.strip_prefix("#lesson=") {
            return Some(Ok(LessonLink::BuiltIn(id.to_owned())));
        }
        if let Some(address) = fragment.strip_prefix("#set=") {
            let link = is_beside(address).then(|| LessonLink::Beside(address.to_owned()));
            return Some(link.ok_or(LinkError::NotBeside));
        }
        let (link, kind): (_, fn(String) -> LessonLink) = match fragment.strip_prefix("#answers") {
            Some(link) => (link, LessonLink::Answers),
            None => (fragment.strip_prefix("#set")?, LessonLink::Set),
        };
        let (format, packed) = link.split_once('.').unwrap_or((link, ""));
        Some(match format.parse().ok()? {
            FORMAT => inflate(packed).map(kind),
            0 => Err(LinkError::Damaged),
            newer => Err(LinkError::Newer(newer)),
        })
    }

    pub fn pack(&self) -> Result<String, LinkError> {
        Ok(match self {
            LessonLink::BuiltIn(id) => format!("#lesson={id}"),
            LessonLink::Set(text) => format!("#set{FORMAT}.{}", deflate(text.as_bytes())?),
            LessonLink::Beside(address) => format!("#set={address}"),
            LessonLink::Answers(file) => format!("#answers{FORMAT}.{}", deflate(file.as_bytes())?),
        })
    }
}

/// A relative path to a Markdown file. With no colon, backslash or leading slash it names no host.
fn is_beside(address: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.~/%+,()".contains(&byte);
    address.bytes().all(is_plain) && !address.starts_with('/') && address.ends_with(".md")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_link_comes_back() {
        let links = [
            LessonLink::BuiltIn("worlds".into()),
            LessonLink::Set("# Woche 3 □\n".into()),
            LessonLink::Beside("../sets/week%203.md".into()),
            LessonLink::Answers("{}".into()),
        ];
        for link in links {
            assert_eq!(LessonLink::unpack(&format!("{}).", link.pack().unwrap())), Some(Ok(link)));
        }
        assert_eq!(LessonLink::unpack("#settings"), None);
        assert_eq!(LessonLink::unpack("#set2.abc"), Some(Err(LinkError::Newer(2))));
    }

    #[test]
    fn an_address_names_no_host_and_only_markdown() {
        let hosts =
            ["https://a.invalid/b.md", "//a.invalid/b.md", r"\\a.invalid\b.md", "\t//a/b.md"];
        for address in hosts.into_iter().chain(["data:,b.md", "/b.md", "logout?b.md", "b", ""]) {
            let link = LessonLink::unpack(&format!("#set={address}"));
            assert_eq!(link, Some(Err(LinkError::NotBeside)), "{address}");
        }
    }
}
