mod elements;
mod in_release;
mod term_count;
