// This takes the place of the theme's script of that name, 1.5 MB that each page would run.
// The theme's style sheet draws the same icons from a font.
