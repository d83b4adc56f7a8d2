//! The lessons, in the order of the Lessons menu.

use std::sync::LazyLock;

use blockwise::internal::teach::{Exercise, Lesson};

use crate::session::LessonState;

macro_rules! lessons {
    ($($file:literal),* $(,)?) => {
        [$(include_str!(concat!("../../../static/lessons/", $file, ".json"))),*]
    };
}

pub static COURSE: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let files = lessons![
        "goals",
        "decide",
        "cases",
        "cancellation",
        "boxes",
        "logics",
        "quantifiers",
        "knowledge",
        "ladder",
    ];
    let read = |json| serde_json::from_str(json).expect("the tests read every lesson");
    files.map(read).into()
});

/// The index of the lesson that was last open.
pub fn current(state: &LessonState) -> Option<usize> {
    let id = state.current.as_ref()?;
    COURSE.iter().position(|lesson| lesson.id == *id)
}

/// Checks the answers again, so that no link or stored entry can claim an exercise.
pub fn solved(lesson: &Lesson, state: &LessonState) -> usize {
    let is_solved = |exercise: &&Exercise| {
        let answer = state.answers.get(&exercise.id);
        let assessment = answer.and_then(|answer| exercise.assess(answer));
        assessment.is_some_and(|assessment| assessment.is_right)
    };
    lesson.exercises.iter().filter(is_solved).count()
}
