mod bundled;
mod expressions;
mod files;
mod formulas;
mod objectives;
mod processes;
mod rules;
