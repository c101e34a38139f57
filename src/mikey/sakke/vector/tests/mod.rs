mod elements;
mod on_ifma;
mod term_count;
