// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_H
#define INDOOR_CHANNEL_LINK_H

#include "../raytracing/em/antenna.h"

#include <tuple>

namespace ns3::indoorchannel
{

/// A link with its ends in an order that does not depend on who sends, which makes it reciprocal.
struct Link
{
    struct End
    {
        tracer::Vec3 position;
        const tracer::Antenna* antenna;

        auto GetRank() const
        {
            return std::tuple(position.z(), position.x(), position.y(), antenna->GetId());
        }
    };

    Link(const End& tx, const End& rx, double frequency, double time)
        : senderIsUpper(!(tx.GetRank() < rx.GetRank())),
          upper(senderIsUpper ? tx : rx),
          lower(senderIsUpper ? rx : tx),
          frequency(frequency),
          time(time)
    {
    }

    double GetWavelength() const
    {
        return tracer::SPEED_OF_LIGHT / frequency;
    }

    bool senderIsUpper;
    End upper; //!< the higher end; ties are broken by x, then y
    End lower;
    double frequency; //!< Hz
    double time;      //!< s

    /// A map sets this, so that its links share one source even if that is not their upper end.
    bool tracedFromSender{false};
};

/// \throws IndoorChannelError if a position, the frequency or the time is out of range
void CheckLink(const Link& link);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_H
