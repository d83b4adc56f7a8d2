//! What the page draws, whole or embedded, and its dialogs.

use blockwise_work::Deed;
use yew::prelude::*;

use super::command::{Command, Overlay};
use super::embedding::{self, EmbedDialog};
use super::header::Header;
use super::presenter::Presenter;
use super::saved_work::SavedWorkDialog;
use super::stage::Stage;
use super::{App, help, marking, sharing, welcome};
use crate::browser::files;
use crate::editor::Editor;
use crate::export::ExportDialog;
use crate::figure::RuleName;
use crate::lessons::{LessonPage, faults_dialog};
use crate::panels::{ReadAs, Rewritings, Worlds};
use crate::reference::Reference;
use crate::widgets::when;

impl App {
    pub(super) fn page(&self) -> Html {
        let (workspace, callbacks) = (&self.workspace, &self.callbacks);
        let is_stage_only = self.is_presenting || !self.editor_shown;
        let is_welcoming = !is_stage_only && welcome::is_due(&workspace.session);
        let is_posed = workspace.session.draft.is_none();
        // Once the new work is edited, Ctrl+Z undoes those edits instead.
        let can_undo = workspace.documents.borrow().notice().is_undone_by_key();
        let onkeydown = when(&callbacks.deed, move |event: KeyboardEvent| {
            let is_undo = (event.ctrl_key() || event.meta_key()) && event.key() == "z";
            (can_undo && is_undo).then_some(Deed::Undo).inspect(|_| event.prevent_default())
        });
        let ondrop = when(&callbacks.command, |event: DragEvent| {
            let files = files::listed(event.data_transfer()?.files());
            (!files.is_empty())
                .then(|| Command::OpenFiles(files))
                .inspect(|_| event.prevent_default())
        });
        html! {
            <div
                class={classes!("page", is_stage_only.then_some("stage-only"), (is_welcoming && !self.shows_lesson()).then_some("welcoming"))}
                ondragover={|event: DragEvent| event.prevent_default()}
                {ondrop}
                {onkeydown}
            >
                <Header
                    display={self.display}
                    editor_shown={self.editor_shown}
                    has_results={is_posed && workspace.findings.is_some()}
                    offers_embedding={self.has_shared && is_posed && workspace.findings.is_some() && !self.shows_lesson()}
                    on_command={&callbacks.command}
                    has_model={!workspace.session.models.is_blank()}
                    lessons={workspace.session.lessons.clone()}
                    library={&workspace.library}
                    on_action={&callbacks.action}
                />
                if self.is_presenting { <Presenter display={self.display} on_command={&callbacks.command} /> }
                if let Some(notice) = self.notice().filter(|_| !matches!(self.overlay, Some(Overlay::Marks(..)))) { { notice } }
                <ContextProvider<Callback<RuleName>> context={&callbacks.rule}>
                    if self.shows_lesson() {
                        <LessonPage
                            session={workspace.session.clone()}
                            library={&workspace.library}
                            on_action={&callbacks.action}
                            on_request={&callbacks.study}
                        />
                    } else {
                        <main>
                            if is_welcoming { { welcome::welcome(&callbacks.command, &callbacks.action) } }
                            <Editor
                                text={workspace.session.typed().clone()}
                                reading={workspace.reading.clone()}
                                lit={self.scene.lit.filter(|_| is_posed)}
                                searching={workspace.is_searching()}
                                on_input={&callbacks.typed}
                                on_prove={&callbacks.prove}
                                on_stop={&callbacks.stop}
                            />
                            { Stage { workspace, callbacks }.draw() }
                            <div class="panels">
                                <ReadAs reading={workspace.reading.clone()} />
                                if let Some(figure) = self.scene.proof() {
                                    <Rewritings figure={figure.clone()} />
                                    <Worlds figure={figure.clone()} place={self.scene.place} />
                                }
                            </div>
                        </main>
                    }
                </ContextProvider<Callback<RuleName>>>
                <div class="toast" aria-live="polite">{ self.toast.as_ref().map(|toast| toast.0) }</div>
                // A bare `Option` here would change the number of children, and Yew would then
                // build all that comes before it anew.
                if let Some(overlay) = self.overlay.clone() { { self.dialog(overlay) } }
            </div>
        }
    }

    pub(super) fn embedded(&self) -> Html {
        let (workspace, callbacks) = (&self.workspace, &self.callbacks);
        html! {
            <div class="page stage-only">
                if let Some(notice) = self.notice() { { notice } }
                if !workspace.session.text.is_empty() {
                    <ContextProvider<Callback<RuleName>> context={&callbacks.rule}>
                        <main>{ Stage { workspace, callbacks }.draw() }{ embedding::way_out() }</main>
                    </ContextProvider<Callback<RuleName>>>
                }
                if let Some(overlay) = self.overlay.clone() { { self.dialog(overlay) } }
            </div>
        }
    }

    fn dialog(&self, overlay: Overlay) -> Html {
        let on_command = self.callbacks.command.clone();
        let on_close = on_command.reform(|()| Command::ShowDialog(None));
        match overlay {
            Overlay::Export => {
                let posed = self.workspace.findings.as_ref().map(|it| it.posed.clone());
                html! { <ExportDialog {posed} exportable={self.scene.exportable.clone()} {on_close} /> }
            }
            Overlay::SavedWork => html! {
                <SavedWorkDialog all={self.saved_work.clone()} library={&self.workspace.library} {on_command} on_deed={&self.callbacks.deed} />
            },
            Overlay::Help => help::help(on_close),
            Overlay::Link(link) => sharing::dialog(link, on_close),
            Overlay::Embed(embedding) => html! { <EmbedDialog {embedding} {on_close} /> },
            Overlay::OwnTab(link) => sharing::own_tab_dialog(link, on_close),
            Overlay::Faults(faults) => faults_dialog(&faults, on_close),
            Overlay::HandIn(file) => marking::hand_in_dialog(file, &self.callbacks.study, on_close),
            Overlay::Marks(key, files) => self.marks_dialog(&key, files, on_close),
            Overlay::Rules(wanted) => html! { <Reference {wanted} {on_close} /> },
        }
    }
}
