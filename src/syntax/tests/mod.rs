mod bundled;
mod expressions;
mod files;
mod formulas;
mod processes;
mod rules;
