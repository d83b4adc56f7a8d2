//! How the parts of the page reach it.

use std::rc::Rc;

use blockwise_work::Deed;
use yew::Callback;
use yew::html::Scope;

use super::command::Command;
use super::workspace::Workspace;
use super::{App, Message};
use crate::browser::storage::ask_to_persist;
use crate::figure::RuleName;
use crate::lessons::Request;
use crate::scene::Scene;
use crate::session::Action;

/// Made once, so that a component whose other properties are the same is not drawn again.
pub struct Callbacks {
    pub command: Callback<Command>,
    pub deed: Callback<Deed>,
    pub prove: Callback<()>,
    pub stop: Callback<()>,
    pub typed: Callback<Rc<str>>,
    pub action: Callback<Action>,
    pub study: Callback<Request>,
    pub save_json: Callback<(&'static str, Rc<str>)>,
    pub scene: Callback<Scene>,
    pub rule: Callback<RuleName>,
    pub outline: Callback<bool>,
}

impl Callbacks {
    pub fn new(link: &Scope<App>, workspace: &Workspace) -> Callbacks {
        let (command, documents) = (link.callback(Message::Command), workspace.documents.clone());
        // It is done, and saved, before the message that has the page drawn again.
        let deed = link.callback(move |deed| {
            if matches!(deed, Deed::Answer(..)) {
                ask_to_persist();
            }
            documents.borrow_mut().act(deed);
            Message::Acted
        });
        let (action, on_deed, on_command) =
            (deed.reform(Deed::Change), deed.clone(), command.clone());
        Callbacks {
            prove: command.reform(|()| Command::Prove),
            stop: command.reform(|()| Command::Stop),
            typed: deed.reform(Deed::Type),
            study: Callback::from(move |request| match request {
                Request::Do(deed) => on_deed.emit(deed),
                request => on_command.emit(Command::Study(request)),
            }),
            save_json: command.reform(|(name, json)| Command::SaveJson(name, json)),
            scene: link.callback(Message::Scene),
            rule: command.reform(Command::look_up),
            outline: action.reform(Action::ShowOutline),
            action,
            deed,
            command,
        }
    }
}
