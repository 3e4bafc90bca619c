-- The ship's animation. Edit and save it while the program runs.
return {
  speed = 180, -- pixels a second
  path = batten.path(
    {{120, 300}, {220, 110}, {420, 250}, {650, 100}, {700, 380}, {450, 500}, {330, 400}, {180, 490}}, {closed = true}
  ),
  colour = batten.track({0, 1, 2, 3}, {{1, 0.4, 0.2}, {1, 0.9, 0.3}, {0.3, 0.8, 1}, {1, 0.4, 0.2}}, {periodic = true}),
  scale = batten.track({0, 0.6, 1.2}, {1, 1.5, 1}, {periodic = true}),
}
