//! How a command fails.

use std::fmt::Display;
use std::io;

/// Why a command stops early.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// Bad or oversized input: exit 2.
    #[error("{0}")]
    Input(String),
    /// A failed run or write: exit 1.
    #[error("{0}")]
    Run(String),
    /// A failed check whose verdict is already printed: exit 1.
    #[error("the check failed")]
    Reported,
    /// The reader of our output has left: a quiet exit 0.
    #[error("the pipe is closed")]
    ClosedPipe,
}

impl Failure {
    /// Bad input.
    pub fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// A failed run.
    pub fn run(message: impl Display) -> Self {
        Self::Run(message.to_string())
    }

    /// The status that the process ends with.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Input(_) => 2,
            Self::Run(_) | Self::Reported => 1,
            Self::ClosedPipe => 0,
        }
    }

    pub(super) fn writing(target: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Run(format!("cannot write {target}: {error}")),
        }
    }
}

/// For errors in writing. An error in reading is bad input, and should name its file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::writing("the output", &error)
    }
}
