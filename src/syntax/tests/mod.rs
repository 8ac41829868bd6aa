mod bundled;
mod expressions;
mod files;
mod formulas;
