//! Reading a file that the user picks, and handing one over as a download.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, FileList, HtmlAnchorElement, Url};

use super::address::is_framed;

/// A download must have started by the time its address is given up.
const DOWNLOAD_PATIENCE_MS: u32 = 60_000;

/// The address of some content in memory, good until this is dropped.
#[derive(PartialEq)]
pub struct ObjectUrl(String);

impl ObjectUrl {
    pub fn of(blob: &Blob) -> ObjectUrl {
        ObjectUrl(Url::create_object_url_with_blob(blob).expect("a blob has an address"))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Drop for ObjectUrl {
    fn drop(&mut self) {
        Url::revoke_object_url(&self.0).ok();
    }
}

pub fn blob(text: &str, media_type: &str) -> Blob {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&JsValue::from_str(text));
    Blob::new_with_str_sequence_and_options(&parts, &options).expect("text makes a blob")
}

pub const BY_SHARE: &str = "open a link from Share in a tab of its own";

#[must_use]
pub fn download(name: &str, content: &Blob) -> Option<String> {
    download_or(BY_SHARE, name, content)
}

/// No browser tells a page whether a file arrived. A frame's sandbox stops downloads in silence,
/// so in a frame this returns a warning for the user, which ends in the advice.
#[must_use]
pub fn download_or(advice: &str, name: &str, content: &Blob) -> Option<String> {
    let address = ObjectUrl::of(content);
    let anchor: HtmlAnchorElement =
        document().create_element("a").expect("`a` is a valid tag").unchecked_into();
    anchor.set_href(address.as_str());
    anchor.set_download(name);
    anchor.click();
    Timeout::new(DOWNLOAD_PATIENCE_MS, move || drop(address)).forget();
    is_framed().then(|| {
        format!(
            "The browser was asked to save {name}, but the page around this one may forbid that. \
             If no file arrives, {advice}."
        )
    })
}

pub async fn read(file: &Blob) -> Option<Vec<u8>> {
    let buffer = JsFuture::from(file.array_buffer()).await.ok()?;
    Some(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// No more than so many bytes.
pub async fn read_start(file: &File, most: usize) -> Option<Vec<u8>> {
    read(&file.slice_with_f64_and_f64(0.0, most as f64).ok()?).await
}

pub fn listed(list: Option<FileList>) -> Vec<File> {
    list.map_or(Vec::new(), |list| (0..list.length()).filter_map(|at| list.get(at)).collect())
}
