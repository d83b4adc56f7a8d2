//! Unicode's normal forms. A JavaScript host has the tables already, and they are large.

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod forms {
    use unicode_normalization::UnicodeNormalization;

    pub fn nfc(text: &str) -> String {
        text.nfc().collect()
    }

    pub fn nfkc(text: &str) -> String {
        text.nfkc().collect()
    }
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod forms {
    fn normalize(text: &str, form: &str) -> String {
        if text.is_ascii() {
            text.to_owned()
        } else {
            js_sys::JsString::from(text).normalize(form).into()
        }
    }

    pub fn nfc(text: &str) -> String {
        normalize(text, "NFC")
    }

    pub fn nfkc(text: &str) -> String {
        normalize(text, "NFKC")
    }
}

pub use forms::{nfc, nfkc};
