// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_PERSON_H
#define INDOOR_PERSON_H

#include "ns3/mobility-model.h"

#include <string>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Somebody in the building, who stands on the floor under a mobility model's position. If that
 * model is a node's and the node has a device, the person carries it, 0.3 m ahead of the body.
 */
struct IndoorPerson
{
    Ptr<MobilityModel> mobility{}; //!< where the person is
    double height{1.7};            //!< m
    double width{0.3};             //!< m
    bool sits{false};              //!< whenever the mobility model stands still
    std::string name{};            //!< free text
};

} // namespace ns3

#endif // INDOOR_PERSON_H
