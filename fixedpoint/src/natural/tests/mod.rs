mod arithmetic;
mod errors;
mod memory;
mod primitives;
