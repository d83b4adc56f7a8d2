//! The Export dialog: options, a live preview, copy and download.

mod form;
mod job;

use std::rc::Rc;

use blockwise::internal::export::{Export, FigureFormat};
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use yew::prelude::*;

use crate::browser::files::{self, ObjectUrl};
use crate::browser::{clipboard, picture};
use crate::findings::Posed;
use crate::scene::Exportable;
use crate::shared::Shared;
use crate::widgets::Dialog;
use job::{Choices, Material, Output};

/// A larger figure is written only when it is copied or downloaded.
const LARGEST_PREVIEW: usize = 600;
const LONGEST_SHOWN_SOURCE: usize = 100_000;

#[derive(PartialEq, Properties)]
pub struct ExportProps {
    pub posed: Option<Shared<Posed>>,
    pub exportable: Option<Exportable>,
    pub on_close: Callback<()>,
}

#[component]
pub fn ExportDialog(props: &ExportProps) -> Html {
    html! {
        <Dialog title="Export" class="export" on_close={&props.on_close}>
            if let Some(posed) = &props.posed {
                <Exporter posed={posed.clone()} exportable={props.exportable.clone()} />
            } else {
                <p>{ "There is nothing to export yet. Type a specification and press Prove." }</p>
            }
        </Dialog>
    }
}

struct Job {
    choices: Choices,
    material: Material,
    preview: Option<Preview>,
}

struct Preview {
    file: Result<Export, String>,
    picture: Option<ObjectUrl>,
}

impl Job {
    fn new(choices: Choices, material: Material) -> Job {
        let preview = (material.size() <= LARGEST_PREVIEW).then(|| {
            let address = |svg: String| ObjectUrl::of(&files::blob(&svg, "image/svg+xml"));
            Preview {
                file: choices.write(&material),
                picture: choices.picture(&material).map(address),
            }
        });
        Job { choices, material, preview }
    }

    fn text(&self) -> Result<String, String> {
        Ok(self.choices.write(&self.material)?.text)
    }

    async fn png(&self) -> Result<web_sys::Blob, String> {
        let too_large = "the figure is too large for a PNG; export one block, or SVG";
        Ok(picture::png(&self.text()?).await.ok_or(too_large)?)
    }

    /// A picture is promised to the clipboard at once, before the future runs.
    fn copy(self: Rc<Self>) -> impl Future<Output = Result<String, String>> {
        let picture = (self.choices.output == Output::Png).then(|| {
            let job = self.clone();
            let png = future_to_promise(async move { Ok(job.png().await?.into()) });
            (clipboard::copy_picture(&png), JsFuture::from(png))
        });
        async move {
            let is_copied = match picture {
                None => clipboard::copy(&self.text()?).await,
                Some((copying, png)) => {
                    png.await.map_err(|cause| cause.as_string().unwrap_or_default())?;
                    copying.await
                }
            };
            let refused = "the browser does not allow copying; download the file instead";
            Ok(is_copied.then_some("Copied.").ok_or(refused)?.to_owned())
        }
    }

    async fn download(&self) -> Result<String, String> {
        let (content, extension) = match self.choices.output {
            Output::Written(it) => (files::blob(&self.text()?, it.media_type()), it.extension()),
            Output::Png => (self.png().await?, "png"),
        };
        let name = format!("{}.{extension}", self.material.file_stem());
        let warning = files::download(&name, &content);
        Ok(warning.unwrap_or_else(|| format!("Handed to the browser to save as {name}.")))
    }

    fn draw_preview(&self) -> Html {
        let Some(Preview { file, picture }) = &self.preview else {
            return html! { <p class="view-note">{ "This is too large to preview. It can still be copied or downloaded." }</p> };
        };
        let file = match file {
            Ok(file) => file,
            Err(cause) => {
                return html! { <p class="view-note false" role="alert">{ failure(cause) }</p> };
            }
        };
        let mut characters = file.text.chars();
        let mut source: String = characters.by_ref().take(LONGEST_SHOWN_SOURCE).collect();
        source.extend(characters.next().map(|_| '…'));
        html! {
            <>
                if let Some(picture) = picture {
                    <div class="export-picture" role="region" aria-label="Picture" tabindex="0">
                        <img src={picture.as_str().to_owned()} alt="A preview of the figure" />
                    </div>
                }
                if self.choices.format() != FigureFormat::Svg {
                    <pre role="region" aria-label="Source" tabindex="0">{ source }</pre>
                }
                { for file.warnings.iter().map(|warning| html! { <p class="soft">{ warning }</p> }) }
            </>
        }
    }
}

fn failure(cause: &str) -> String {
    format!("Not exported: {cause}.")
}

#[derive(PartialEq, Properties)]
struct ExporterProps {
    posed: Shared<Posed>,
    exportable: Option<Exportable>,
}

#[component]
fn Exporter(ExporterProps { posed, exportable }: &ExporterProps) -> Html {
    let choices = use_state(|| Choices::following(exportable.as_ref()));
    let job = use_memo(((*choices).clone(), exportable.clone()), |(choices, exportable)| {
        Job::new(choices.clone(), choices.material(posed, exportable.as_ref()))
    });
    // With the job that it is about, so that it goes when an option changes.
    let report = use_state(|| None::<(Rc<Job>, String)>);
    let deliver = |copies: bool| {
        let (job, report) = (job.clone(), report.clone());
        move |_| {
            let (job, report) = (job.clone(), report.clone());
            let copying = copies.then(|| job.clone().copy());
            spawn_local(async move {
                let result = match copying {
                    Some(copying) => copying.await,
                    None => job.download().await,
                };
                report.set(Some((job, result.unwrap_or_else(|it| failure(&it)))));
            });
        }
    };
    let said = report.as_ref().filter(|(about, _)| Rc::ptr_eq(about, &job));
    html! {
        <div class="export-body">
            { form::form(&choices, exportable.as_ref()) }
            <div class="export-preview">{ job.draw_preview() }</div>
            <div class="export-actions">
                <button class="primary" onclick={deliver(true)}>{ "Copy" }</button>
                <button class="outlined" onclick={deliver(false)}>{ "Download" }</button>
                <p aria-live="polite">{ said.map(|(_, text)| text.clone()) }</p>
            </div>
        </div>
    }
}
