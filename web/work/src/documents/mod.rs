//! The documents of one tab, and what each deed does to them.

mod answers;
mod deed;
mod notice;
mod replace;
mod sets;
mod specifications;

use std::rc::Rc;

use blockwise::internal::course::HandIn;

pub use deed::Deed;
#[cfg(test)]
pub use deed::DeedDiscriminants;
pub use notice::Notice;

use crate::entries::Saved;
use crate::session::{Action, Session};
use crate::shared::Shared;
use crate::shelf::{Piece, Shelf};
use crate::store::{Area, Browser, Store, lasting_path};
use crate::study::{Course, Lesson, Library, Person, ProgressFile};
use crate::upgrade;
use replace::{PERSON, Replacement};

/// A longer text is saved when the page calls `save`, after a pause in the typing.
const MOST_BYTES_SAVED_AT_ONCE: usize = 20_000;

pub struct Documents {
    store: Store,
    shelf: Shelf,
    library: Rc<Library>,
    notice: Notice,
    posings: u32,
}

impl Documents {
    /// `folder` is the site's path. `first` is for a browser that has no work.
    pub fn open(
        browser: Rc<dyn Browser>,
        folder: &str,
        wanted: Option<Piece>,
        first: Session,
    ) -> Documents {
        let mut store = Store::new(browser, lasting_path(folder));
        let revisions = answers::revisions_to_bring(&store);
        revisions.iter().for_each(|path| specifications::copy_entries(&mut store, path));
        upgrade::separate_models(&mut store);
        let shelf = Shelf::new(&mut store, wanted, first);
        let person =
            [Area::Tab, Area::Browser].into_iter().find_map(|area| store.read(area, PERSON));
        let person = Person(person.unwrap_or_default());
        store.write(Area::Tab, PERSON, &person.0);
        let mut library = Library::default();
        library.progress.person = person;
        let (library, notice) = (Rc::new(library), Notice::default());
        let mut documents = Documents { store, shelf, library, notice, posings: 0 };
        documents.read_library();
        documents.bring_revisions(&revisions);
        documents
    }

    pub fn session(&self) -> &Rc<Session> {
        &self.shelf.open.session
    }

    fn session_mut(&mut self) -> &mut Session {
        Rc::make_mut(&mut self.shelf.open.session)
    }

    pub fn piece(&self) -> Piece {
        self.shelf.open.piece
    }

    /// Changes whenever a text is posed, or posed again.
    pub fn posings(&self) -> u32 {
        self.posings
    }

    pub fn library(&self) -> &Rc<Library> {
        &self.library
    }

    pub fn shown_lesson(&self) -> Option<&Shared<Lesson>> {
        self.library.lesson(self.session().lessons.shown()?)
    }

    pub fn notice(&self) -> &Notice {
        &self.notice
    }

    /// In place of the notice before.
    pub fn say(&mut self, sentence: String) {
        self.notice = Notice::default();
        self.notice.add(sentence);
    }

    pub fn say_also(&mut self, sentence: String) {
        self.notice.add(sentence);
    }

    /// The user's own specifications and models, each once, the newest first.
    pub fn saved_work(&mut self) -> Vec<Saved> {
        self.save();
        upgrade::separate_models(&mut self.store);
        let mut all = Vec::<Saved>::new();
        for saved in self.store.entries().into_iter().filter(|it| it.document.is_users_own()) {
            if !all.iter().any(|newer| newer.document.is_same_work(&saved.document)) {
                all.push(saved);
            }
        }
        all
    }

    pub fn hand_in(&mut self, lesson: &Lesson) -> HandIn {
        self.sign();
        let progress = &mut Rc::make_mut(&mut self.library).progress;
        if !progress.has_signed(lesson) && !progress.any_name().is_empty() {
            progress.set_name(&mut self.store, &lesson.scope(), progress.any_name().to_owned());
        }
        self.library.progress.hand_in(self.library.lesson(&lesson.key).map_or(lesson, |it| it))
    }

    /// The person's answers to one set or, with `None`, all that they have.
    pub fn progress_file(&mut self, set: Option<&Shared<Lesson>>) -> ProgressFile {
        self.sign();
        let sets = set.map_or(&self.library.sets[..], std::slice::from_ref);
        ProgressFile::of(&self.library.progress, sets, set.is_none())
    }

    /// Sees to it that the person's files can be known for theirs.
    fn sign(&mut self) {
        self.read_library();
        if self.library.progress.owner.is_empty() {
            let word = [0; 2].map(|_| format!("{:08x}", self.store.browser.random())).concat();
            Rc::make_mut(&mut self.library).progress.add_owner(&mut self.store, &[word]);
        }
    }

    /// Also tries again whatever could not be written before.
    pub fn save(&mut self) {
        self.store.retry();
        self.shelf.save(&mut self.store);
    }

    /// Whether something would be lost if the page were closed.
    pub fn is_behind(&self) -> bool {
        self.store.is_behind()
    }

    /// The page is being closed or reloaded.
    pub fn leave(&mut self) {
        self.save();
        self.shelf.hand_over(&mut self.store);
    }

    /// After another tab has written, or when the page comes back from the browser's cache.
    pub fn catch_up(&mut self) {
        self.shelf.take_back(&mut self.store);
        self.store.retry();
        let before = self.shown_lesson().cloned();
        self.read_library();
        let text = |lesson: &Lesson| lesson.source.as_ref().map(|it| it.text.clone());
        if let Some((old, new)) =
            before.zip(self.shown_lesson()).filter(|(old, new)| text(old) != text(new))
        {
            let changes = sets::changes(&old, new);
            self.say(format!("Another tab has opened another version of this set. {changes}"));
        }
    }

    fn read_library(&mut self) {
        let person = self.library.progress.person.clone();
        let library = Rc::make_mut(&mut self.library);
        library.read(&self.store, person.clone());
        // Undo has no business with this.
        let journal = self.store.journal.take();
        if upgrade::record_versions(&mut self.store, library) {
            library.read(&self.store, person);
        }
        self.store.journal = journal;
    }

    /// Whether the lessons have to be fetched, for answers of format 1 to be taken in.
    pub fn lags_behind_format_1(&self) -> bool {
        let progress = &self.library.progress;
        progress.person == Person::default() && progress.lags_behind_format_1(&self.store)
    }

    /// Returns whether the lessons are neither here nor on their way. They then are on their way.
    pub fn begin_fetching(&mut self) -> bool {
        let is_due = self.library.course().is_none() && !self.library.is_fetching;
        if is_due {
            Rc::make_mut(&mut self.library).is_fetching = true;
        }
        is_due
    }

    /// The error is a clause for the user.
    pub fn take_course(&mut self, course: Result<Shared<Course>, String>) {
        let library = Rc::make_mut(&mut self.library);
        library.is_fetching = false;
        if library.course().is_none() {
            if let Some(course) =
                course.as_ref().ok().filter(|_| library.progress.person == Person::default())
            {
                library.progress.take_in_format_1(&mut self.store, course);
            }
            library.course = Some(course);
        }
    }

    pub fn act(&mut self, deed: Deed) {
        let can_wait = matches!(&deed, Deed::Change(action) if action.is_step());
        match deed {
            Deed::Type(text) => {
                self.notice.is_fresh = false;
                let session = self.session_mut();
                session.draft = Some(text).filter(|text| *text != session.text);
            }
            Deed::Prove => self.prove(),
            Deed::Change(action) => self.change(action),
            Deed::Open(session) => self.open_session(&session),
            Deed::OpenModel(model) => self.open_model(&model),
            Deed::OpenSaved(key) => self.open_saved(&key),
            Deed::DeleteSaved(key) => self.delete_saved(&key),
            Deed::Revisit(piece, lesson) => self.revisit(piece, lesson),
            Deed::Undo => _ = self.undo(),
            Deed::Dismiss => self.notice = Notice::default(),
            Deed::OpenSet(set) => self.open_set(&set, false),
            Deed::InsistOnSet(set) => self.open_set(&set, true),
            Deed::RefreshSet(set) => self.refresh_set(&set),
            Deed::KeepSetApart(set) => self.keep_set_apart(&set),
            Deed::DeleteSet(set) => self.delete_set(&set),
            Deed::Answer(lesson, index, change) => self.answer(&lesson, index, change),
            Deed::SetName(lesson, name) => self.set_name(&lesson, name),
            Deed::BringAnswers(lesson, from) => self.bring_answers(&lesson, &from),
            Deed::GoOn(hand_in) => self.go_on(&hand_in),
            Deed::Restore(file) => self.restore(&file),
            Deed::TurnTo(person) => {
                let person = person.unwrap_or_else(|| Person(self.store.fresh_word()));
                self.replace(&mut |_| Replacement {
                    person: Some(person.clone()),
                    ..Replacement::default()
                });
            }
            Deed::TakeAnswers(lesson) => self.take_answers(&lesson),
            Deed::Join(person) => self.join(&person),
            Deed::DeletePerson(person) => self.delete_person(person),
            Deed::BringFrom(path) => self.bring_from(&path),
        }
        if !can_wait {
            self.save_if_short();
        }
    }

    pub fn save_if_short(&mut self) {
        let session = self.session();
        if session.text.len().max(session.typed().len()) <= MOST_BYTES_SAVED_AT_ONCE {
            self.save();
        }
    }

    fn change(&mut self, action: Action) {
        use Action::*;
        match action {
            OpenLesson(_) | LeaveLesson if self.notice.before.is_some() => {
                self.notice = Notice::default()
            }
            ProveByHand(..) | ProveLabelled(..) | Sketch(..) | EditModel(..) | SetFormulas(_) => {
                self.notice.is_fresh = false
            }
            _ => {}
        }
        self.session_mut().apply(action);
    }
}
