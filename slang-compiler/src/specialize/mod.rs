//! A typed program to concrete IR.
