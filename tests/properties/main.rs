//! Seeded properties, over a spread of tables and random input.

mod agreement;
mod counting;
mod derived;
mod embedded;
mod inputs;
mod outcome;
mod own_tree;
mod printing;
mod pushing;
mod reading;
mod recovery;
mod reference;
mod round_trips;
mod rows;
mod spans;
mod statements;
mod subject;
mod suggestions;
mod tables;
