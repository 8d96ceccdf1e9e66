//! Former names of public items. Each is re-exported at the path that it had.

#[deprecated(note = "renamed to `SourceFile`")]
pub type Source = crate::SourceFile;

pub mod bundle {
    #[deprecated(note = "renamed to `CheckReport`")]
    pub type Verdict = crate::bundle::CheckReport;
}

pub mod conditions {
    #[deprecated(note = "renamed to `ConditionState`")]
    pub type Verdict = crate::conditions::ConditionState;
}
