// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CSI_HELPER_H
#define INDOOR_CHANNEL_CSI_HELPER_H

#include "indoor-channel-helper.h"

#include "ns3/net-device-container.h"
#include "ns3/nstime.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Writes the channel state of each OFDM frame that some devices receive, on the standard's
 * subcarriers, for `numpy.load`. Each shape of frame gets a file of its own, such as
 * `csi-he80-2x4.npy` for 802.11ax on 80 MHz, received on two antennas and sent from four.
 *
 * The files are whole after each frame, and the writing outlives the helper. Bad input, and a file
 * that cannot be written, throw IndoorChannelError.
 */
class CsiHelper
{
  public:
    /**
     * \param indoor the helper that created the devices' channel
     * \param prefix how the files' paths begin, such as "csi"
     */
    CsiHelper(const IndoorChannelHelper& indoor, const std::string& prefix);

    /**
     * Spoils what is written as a real card does, afresh for each frame: by a phase, a timing
     * offset, and a gain on each antenna. Frames are still judged by the true channel.
     *
     * \param timing the offset is uniform within this, either way
     * \param gainStepDb each antenna's gain is right, or this much too high or too low
     */
    void EnableImpairments(Time timing = NanoSeconds(50), double gainStepDb = 1);

    /**
     * \param stream the first stream index to use, for the impairments
     * \return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

    /// \param devices the receivers, after WifiHelper::Install
    void Install(const NetDeviceContainer& devices);

    /// \return the files written so far
    std::vector<std::string> GetFiles() const;

  private:
    class Writer;

    std::shared_ptr<Writer> m_writer; //!< shared with the devices' trace sources
};

} // namespace ns3

#endif // INDOOR_CHANNEL_CSI_HELPER_H
