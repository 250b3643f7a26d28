//! The Standard ML front end.
