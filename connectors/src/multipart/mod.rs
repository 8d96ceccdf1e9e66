//! `multipart/form-data`: its [`syntax`], and how a [`received`] form is held in a message.

pub(crate) mod received;
pub(crate) mod syntax;
