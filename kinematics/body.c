#include "kinematics/body.h"

void pn_wheel_speeds(const pn_body *body, double speed, double turn_rate, double wheels[4])
{
    // Skid steering: the two wheels of a side turn together.
    double difference = turn_rate * body->track / 2;
    wheels[0] = wheels[2] = speed - difference;
    wheels[1] = wheels[3] = speed + difference;
}
