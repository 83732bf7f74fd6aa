// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRANSMISSION_H
#define INDOOR_CHANNEL_TRANSMISSION_H

#include "../../link/precoders.h"
#include "../access/frame-format.h"
#include "../antennas/front-end.h"

#include <algorithm>
#include <memory>
#include <vector>

namespace ns3::indoorchannel
{

/// A frame as its sender knows it. ns-3's receivers rebuild only a part of this from the headers.
struct Transmission : SimpleRefCount<Transmission>
{
    /// One of the frame's payloads.
    struct User
    {
        uint16_t staId;
        Mac48Address address;
        std::size_t streams;
        bool ldpc{false};
        ResourceUnit unit{};                        //!< only in a multi-user frame
        std::shared_ptr<const Precoder> precoder{}; //!< shared by all users of the unit
        std::size_t firstColumn{0};                 //!< of the precoder
    };

    /// \return the user, or null
    const User* Find(uint16_t staId) const
    {
        const auto found = std::find_if(users.begin(), users.end(), [&](const User& user) {
            return user.staId == staId || !txVector.IsMu();
        });
        return found == users.end() ? nullptr : &*found;
    }

    Ptr<FrontEnd> radio;    //!< the sender
    WifiTxVector txVector;  //!< as the MAC gave it
    double backOff{1};      //!< the share of the PHY's power that the radio sends at this rate
    Time soundingEnd;       //!< if positive, the medium is taken for sounding until then
    Time preamble;          //!< all that comes before the payload
    Time training;          //!< the end of that, which is steered as the payload is
    std::size_t chains{1};  //!< the precoders' rows; they are null if there is one
    std::size_t antenna{0}; //!< the one that sends it, or the first of several
    std::vector<User> users;
    std::vector<Span> holes;                   //!< see GetHoles
    std::shared_ptr<const Precoder> unsteered; //!< of the fields before the training
    std::shared_ptr<const Precoder> steered;   //!< of the rest, over all resource units
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRANSMISSION_H
