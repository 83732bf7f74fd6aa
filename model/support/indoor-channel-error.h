// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ERROR_H
#define INDOOR_CHANNEL_ERROR_H

#include <stdexcept>

namespace ns3
{

/**
 * \defgroup indoor-channel Indoor Channel
 *
 * A ray-traced indoor channel with a scattered field and diversity receivers.
 */

/**
 * \ingroup indoor-channel
 *
 * Bad input, or a set-up that the module cannot serve. The message says what to change. Uncaught,
 * it aborts the program with that message, in optimised builds too.
 */
class IndoorChannelError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3

#endif // INDOOR_CHANNEL_ERROR_H
