//! The foot of a teacher's set: handing in, going on from a hand-in, and marking.

use std::rc::Rc;

use blockwise_work::Deed;
use web_sys::File;
use yew::prelude::*;

use super::signing::Signing;
use super::{Lesson, Library, Origin, Request};
use crate::editor::with_code;
use crate::shared::Shared;
use crate::widgets::{FilePicker, when};
use crate::words::counted;

const SHARING: &str = "Share copies a link that holds the whole set, and none of your answers. Or \
    put the file beside the site, and give out the site’s address with `#set=week-3.md` at its end.";

#[derive(PartialEq, Properties)]
pub struct HandingInProps {
    pub lesson: Shared<Lesson>,
    pub library: Rc<Library>,
    pub on_request: Callback<Request>,
}

#[component]
pub fn HandingIn(HandingInProps { lesson, library, on_request }: &HandingInProps) -> Html {
    let progress = &library.progress;
    let answers = Vec::from_iter(lesson.exercises().map(|it| progress.versions(lesson, &it.id)));
    let solved = use_memo(answers, |_| progress.solved_count(lesson));
    let is_doomed = use_state(|| false);
    let on = |request: Request| on_request.reform(move |_: MouseEvent| request.clone());
    let (forget, on_forget) = match (*is_doomed, is_doomed.setter()) {
        (true, _) => ("Really delete them", on(Request::Do(Deed::DeleteSet(lesson.clone())))),
        (_, doom) => ("Delete this set and my answers", Callback::from(move |_| doom.set(true))),
    };
    let go_on = when(on_request, |mut files: Vec<File>| files.pop().map(Request::GoOn));
    let count = lesson.set.exercises.len();
    html! {
        <footer class="handing-in">
            if count > 0 {
                <section aria-label="Hand in">
                    <h3>{ "Hand in" }</h3>
                    <p>
                        { format!("You have solved {solved} of {}. ", counted(count, "exercise")) }
                        { "Save one file, and send it to your teacher. It holds your answers, finished or not, and says where you took a hint or went to the prover." }
                    </p>
                    <Signing lesson={lesson.clone()} {library} {on_request}>
                        <FilePicker name="Go on from a hand-in…" on_files={go_on} />
                    </Signing>
                </section>
            }
            if lesson.source.as_ref().is_some_and(|it| matches!(it.origin, Origin::File(_))) {
                <details>
                    <summary>{ "For the teacher" }</summary>
                    <p>{ with_code(SHARING) }</p>
                    if count > 0 {
                        <p>{ "To mark the hand-ins, drop them on this page, or pick them here." }</p>
                        <FilePicker name="Mark hand-ins…" multiple=true on_files={on_request.reform(Request::Mark)} />
                    }
                    <p>{ with_code("`blockwise course handout` sets it for paper, with or without solutions.") }</p>
                </details>
            }
            <button class="link" onclick={on_forget} onblur={move |_| is_doomed.set(false)}>{ forget }</button>
        </footer>
    }
}
