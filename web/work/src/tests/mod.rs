mod answers;
mod host;
mod models;
mod moves;
mod stored;
mod walk;
