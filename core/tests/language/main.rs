//! The input language: how it is read, what is refused, and that it prints as it reads.

mod limits;
mod messages;
mod reading;
mod round_trip;
mod tptp;
