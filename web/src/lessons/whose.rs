//! Above a set: whose answers these are, and answers to it that lie elsewhere.

use std::rc::Rc;

use blockwise_work::Deed;
use blockwise_work::study::Progress;
use yew::prelude::*;

use super::{Lesson, Library, Request};
use crate::browser::address::is_framed;
use crate::shared::Shared;

#[derive(PartialEq, Properties)]
pub struct WhoseProps {
    pub lesson: Shared<Lesson>,
    pub library: Rc<Library>,
    pub on_request: Callback<Request>,
}

/// It is made anew for each person and each set.
#[component]
pub fn Whose(WhoseProps { lesson, library, on_request }: &WhoseProps) -> Html {
    let progress = &library.progress;
    let is_begun = progress.has_begun(lesson);
    // Whoever has only just begun need not be asked, and the page must not shift under their click.
    let was_begun = *use_memo((), |()| is_begun);
    let forerunner =
        use_memo((library.sets.clone(), is_begun), |_| library.forerunner(lesson).cloned());
    let note = |sentence: String, name: &str, request: Request| {
        let onclick = on_request.reform(move |_| request.clone());
        html! { <div class="exercise-note">{ sentence }{ " " }<button class="link" {onclick}>{ name }</button></div> }
    };
    let offer = |sentence, name, deed| note(sentence, name, Request::Do(deed));
    let whose = |progress: &Progress| match progress.name(lesson).trim() {
        "" => format!("someone who gave no name, and solved {}", progress.solved_count(lesson)),
        name => name.to_owned(),
    };
    let sentence = match (progress.name(lesson).trim(), is_begun) {
        ("", true) if was_begun => Some("This browser has answers to this set.".to_owned()),
        ("", _) => None,
        (name, _) => Some(format!("You are answering as {name}.")),
    };
    let own = sentence.map(|sentence| offer(sentence, "I am someone else", Deed::TurnTo(None)));
    let others = library.others.iter().filter(|it| !is_begun && it.has_begun(lesson)).map(|it| {
        let sentence = format!("This browser has the answers of {}.", whose(it));
        offer(sentence, "Those are mine", Deed::TurnTo(Some(it.person.clone())))
    });
    let earlier_set = forerunner.iter().map(|old| {
        let sentence = format!("You have answered some of these exercises in “{}”.", old.title());
        offer(sentence, "Bring those answers here", Deed::BringAnswers(lesson.clone(), old.clone()))
    });
    let elsewhere =
        library.elsewhere.iter().filter(|(_, sets)| !is_begun && sets.contains(&lesson.key));
    let elsewhere = elsewhere.map(|(path, _)| {
        let sentence = format!("You have had this set open under the address {path}.");
        offer(sentence, "Copy that work here", Deed::BringFrom(path.clone()))
    });
    let frame = is_framed().then(|| {
        let sentence = "Inside another page, your answers are kept apart from the site’s own tab, and the browser may erase them.";
        note(sentence.to_owned(), "Go on in a tab of its own…", Request::OwnTab)
    });
    frame.into_iter().chain(own).chain(others).chain(earlier_set).chain(elsewhere).collect()
}
