/* Live motion, as a function of time alone.
 *
 * A *tween* (tween.c) is one move of up to four channels, under an easing or as a spring (spring.h). A
 * *chain* (chain.c) is a list of *legs*, one after the other. A leg is a tween for each four channels, and
 * says how they are played: after a wait, several times, there and back, or by a curve. */
#ifndef BT_TWEEN_H
#define BT_TWEEN_H

#include "../core/base.h"

batten_status bt_check_duration(const char *name, double duration, batten_error *error);

/* Brings an angle into range, and a quaternion to unit length. */
batten_status bt_take_value(const batten_tween *tween, const char *name, const double *given, double *value,
                            batten_error *error);

/* The rest take values that have been through that. */

void bt_tween_rest(batten_tween *tween, const double *value, double now);

/* Whether a spring is on its way to a target at that pace already, or rests there. */
bool bt_is_bound_for(const batten_tween *tween, const double *target, double now, double duration);

/* Sets off from where it is at `now`. */
void bt_tween_launch(batten_tween *tween, const double *target, double now, double duration);

/* Gives a spring that was just launched another velocity, but where that is NaN. */
void bt_tween_kick(batten_tween *tween, const double *velocity);

/* Reads a tween that has a share of its way left, and covers so much of the way in a unit of time. */
void bt_tween_place(const batten_tween *tween, double left, double pace, double *value, double *velocity);

#endif
