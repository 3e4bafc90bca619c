/* A ship that follows a closed path at constant speed, with looping colour and scale. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <SDL2/SDL.h>

#include "animation.h"

#define USAGE                                                                                                \
  "usage: ship FILE [FRAMES [SCREENSHOT.bmp]]\nWith FRAMES, it steps 1/60 s a frame and prints each "        \
  "position.\n"

enum { WIDTH = 800, HEIGHT = 600, FRAMES_PER_SECOND = 60, PATH_DOTS = 160 };

typedef struct pose {
  double position[2], direction[2], colour[3], scale;
} pose;

static pose pose_at(const animation *a, double time) {
  pose p = {.scale = batten_curve_at(a->scale, time)};
  double distance = a->speed * time;
  batten_path_eval(a->path, &distance, 1, p.position, p.direction, NULL);
  batten_curve_eval(a->colour, time, p.colour, NULL);
  return p;
}

/* Dots at equal distances, which show the constant speed. */
static void draw_path(SDL_Renderer *renderer, const batten_path *path) {
  float distances[PATH_DOTS], points[PATH_DOTS][2];
  for (int i = 0; i < PATH_DOTS; i++)
    distances[i] = (float)(batten_path_length(path) * i / PATH_DOTS);
  batten_path_eval_floats(path, distances, PATH_DOTS, (float *)points, NULL, NULL);
  SDL_SetRenderDrawColor(renderer, 110, 130, 170, 255);
  for (int i = 0; i < PATH_DOTS; i++)
    SDL_RenderFillRectF(renderer, &(SDL_FRect){points[i][0] - 1, points[i][1] - 1, 3, 3});
}

static Uint8 intensity(double level) {
  return (Uint8)(level > 1 ? 255 : level > 0 ? 255 * level : 0);
}

static void draw_ship(SDL_Renderer *renderer, const pose *p) {
  static const double outline[4][2] = {{22, 0}, {-14, 13}, {-7, 0}, {-14, -13}};
  static const int triangles[] = {0, 1, 2, 0, 2, 3};
  SDL_Vertex corners[4];
  for (int i = 0; i < 4; i++) {
    double ahead = outline[i][0] * p->scale;
    double aside = outline[i][1] * p->scale;
    corners[i] = (SDL_Vertex){
        .position = {(float)(p->position[0] + ahead * p->direction[0] - aside * p->direction[1]),
                     (float)(p->position[1] + ahead * p->direction[1] + aside * p->direction[0])},
        .color = {intensity(p->colour[0]), intensity(p->colour[1]), intensity(p->colour[2]), 255}};
  }
  SDL_RenderGeometry(renderer, NULL, corners, 4, triangles, 6);
}

/* A broken file turns the sky red, and puts its error in the title. */
static void draw(SDL_Renderer *renderer, const animation *a, bool broken, double time) {
  SDL_SetRenderDrawColor(renderer, broken ? 70 : 12, 16, 32, 255);
  SDL_RenderClear(renderer);
  if (!a->path) return;
  pose p = pose_at(a, time);
  draw_path(renderer, a->path);
  draw_ship(renderer, &p);
}

static bool save_screenshot(SDL_Renderer *renderer, const char *path) {
  SDL_Surface *picture = SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 24, SDL_PIXELFORMAT_RGB24);
  bool saved =
      picture &&
      SDL_RenderReadPixels(renderer, NULL, SDL_PIXELFORMAT_RGB24, picture->pixels, picture->pitch) == 0 &&
      SDL_SaveBMP(picture, path) == 0;
  SDL_FreeSurface(picture);
  if (!saved) fprintf(stderr, "ship: %s\n", SDL_GetError());
  return saved;
}

static bool wants_to_quit(void) {
  SDL_Event event;
  while (SDL_PollEvent(&event))
    if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
      return true;
  return false;
}

static bool play(SDL_Window *window, SDL_Renderer *renderer, watched_file *file, long frames,
                 const char *screenshot) {
  animation current = {0};
  bool succeeded = true;
  for (long frame = 0; (frames == 0 || frame < frames) && !wants_to_quit(); frame++) {
    if (animation_refresh(&current, file)) {
      fprintf(stderr, "ship: %s\n", *file->problem ? file->problem : "loaded");
      SDL_SetWindowTitle(window, *file->problem ? file->problem : file->name);
    }
    double time = frames ? (double)frame / FRAMES_PER_SECOND : (double)SDL_GetTicks64() / 1000;
    draw(renderer, &current, *file->problem, time);
    if (frames && current.path) {
      pose p = pose_at(&current, time);
      printf("frame %ld at %.6f %.6f scale %.6f\n", frame, p.position[0], p.position[1], p.scale);
    }
    if (screenshot && frame == frames - 1) succeeded = save_screenshot(renderer, screenshot);
    SDL_RenderPresent(renderer);
    SDL_Delay(1000 / FRAMES_PER_SECOND);
  }
  succeeded = succeeded && current.path;
  animation_close(&current);
  return succeeded;
}

int main(int argc, char **argv) {
  static watched_file file;
  long frames = argc > 2 ? strtol(argv[2], NULL, 10) : 0;
  if (argc < 2 || argc > 4 || argv[1][0] == '-' || (argc > 2 && frames <= 0)) {
    fputs(USAGE, stderr);
    return 2;
  }
  file.name = argv[1];
  SDL_Window *window;
  SDL_Renderer *renderer;
  if (SDL_Init(SDL_INIT_VIDEO) != 0 ||
      SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, 0, &window, &renderer) != 0) {
    fprintf(stderr, "ship: %s\n", SDL_GetError());
    return 1;
  }
  bool succeeded = play(window, renderer, &file, frames, argc > 3 ? argv[3] : NULL);
  SDL_DestroyRenderer(renderer);
  SDL_DestroyWindow(window);
  SDL_Quit();
  return succeeded ? 0 : 1;
}
