mod bundled;
mod expressions;
mod files;
mod formulas;
mod objectives;
mod padding;
mod processes;
mod rules;
