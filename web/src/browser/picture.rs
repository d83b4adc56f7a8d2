//! Turning an SVG figure into a PNG.

use gloo::utils::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::files::{ObjectUrl, blob};

/// About 300 dots to the inch.
const SHARPNESS: f64 = 3.0;
/// What the canvas of every browser can hold.
const MAX_SIDE: f64 = 16_000.0;
const MAX_AREA: f64 = 16_000_000.0;

pub fn canvas() -> Option<(HtmlCanvasElement, CanvasRenderingContext2d)> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let context = canvas.get_context("2d").ok()??.unchecked_into();
    Some((canvas, context))
}

/// `None` if the figure is too large to stay legible on a canvas.
pub async fn png(svg: &str) -> Option<Blob> {
    let address = ObjectUrl::of(&blob(svg, "image/svg+xml"));
    let image = HtmlImageElement::new().ok()?;
    image.set_src(address.as_str());
    JsFuture::from(image.decode()).await.ok()?;

    let (width, height) = (image.natural_width() as f64, image.natural_height() as f64);
    let scale =
        SHARPNESS.min(MAX_SIDE / width.max(height)).min((MAX_AREA / (width * height)).sqrt());
    if scale < 1.0 {
        return None;
    }
    let (width, height) = ((width * scale).floor(), (height * scale).floor());
    let (canvas, context) = canvas()?;
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, width, height);
    context
        .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    let encoded = js_sys::Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&error, &error).ok();
        }
    });
    JsFuture::from(encoded).await.ok()?.dyn_into().ok()
}
