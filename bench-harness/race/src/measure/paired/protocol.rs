//! What passes between a paired run and its workers, one JSON value a line.
//!
//! Builds of different ages meet here, so it may gain requests and optional fields, but not change.

use std::io::{self, BufRead, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::records::Machine;

/// The first argument that makes `bench-harness` a worker. The second is the round.
pub const MODE: &str = "__pair";
pub const GREETING: &str = "hippasus-pair 1";

/// A worker's first line.
#[derive(Serialize, Deserialize)]
pub struct Greeting {
    pub protocol: String,
    pub machine: Machine,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Request {
    /// Answered by an id or a fault for each series.
    Open {
        case: String,
        sweep: String,
        size: u64,
        seed: u64,
        series: Vec<String>,
    },
    /// Answered by a sample or a fault.
    WarmUp { id: u64 },
    /// The same.
    Sample {
        id: u64,
        warming_calls: u64,
        calls: u64,
    },
    /// Answered by whether it was open.
    Close { id: u64 },
}

pub fn send(out: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    out.write_all(&line)?;
    out.flush()
}

/// `None` at the end of the stream.
pub fn receive<T: DeserializeOwned>(source: &mut impl BufRead) -> io::Result<Option<T>> {
    let mut line = String::new();
    match source.read_line(&mut line)? {
        0 => Ok(None),
        _ => Ok(Some(serde_json::from_str(&line)?)),
    }
}
