// SPDX-License-Identifier: GPL-2.0-only

#ifndef ANTENNA_DIVERSITY_H
#define ANTENNA_DIVERSITY_H

#include "ns3/indoor-antenna.h"
#include "ns3/indoor-channel-matrix.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/wifi-ppdu.h"

#include <complex>
#include <iosfwd>
#include <optional>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * How a receiver makes one signal of its antennas' signals.
 */
enum class Combining
{
    NONE,     //!< the first antenna alone
    SEL,      //!< selection: for each frame, the antenna with the most power
    EGC,      //!< equal gain: the antennas are added in phase, on each subcarrier
    MRC,      //!< maximal ratio: as EGC, each weighted by its amplitude
    SWITCHED, //!< one antenna, until a preamble on it is below SwitchThreshold; then the next
    MMSE,     //!< minimum mean square error: as MRC, and it also rejects interference
};

/**
 * \ingroup indoor-channel
 *
 * Which antenna a radio sends from.
 */
enum class TransmitAntenna
{
    FIRST,      //!< the first; several streams leave from the first few
    LAST_HEARD, //!< the one that last heard the addressee best; the first for other frames
    AUTOMATIC,  //!< all, with cyclic shifts; but the first if DiversityHelper gave a one-stream PHY
                //!< its antennas
};

/**
 * \ingroup indoor-channel
 *
 * One antenna of a radio.
 */
struct DiversityAntenna
{
    Vector offset{};         //!< m from the node's position
    IndoorAntenna antenna{}; //!< pattern and axis
};

/**
 * \ingroup indoor-channel
 *
 * What a receiver made of a frame when it detected the preamble.
 */
struct DiversityReception
{
    Ptr<const WifiPpdu> ppdu;                  //!< the frame
    uint32_t sender{0};                        //!< its node's id
    std::vector<double> branchPowerDbm;        //!< at each antenna, RxGain included
    std::vector<std::complex<double>> weights; //!< w at the frame's centre frequency; |w| = 1
    double powerDbm{0};                        //!< after combining
    double noiseDbm{0};                        //!< of one branch, over the frame's width
    double sinrDb{0};                          //!< after combining, as the preamble detector saw it
    double rssiDbm{0};                         //!< one chain's, as carrier sense saw it
};

/**
 * \ingroup indoor-channel
 *
 * Why a receiver lost a preamble, a header or an MPDU.
 */
struct FrameLoss
{
    /// The first of these whose removal would have saved the frame.
    enum Cause
    {
        DETECTOR_FLOOR, //!< the SINR was enough, but not the power that the detector asks for
        INTERFERENCE,   //!< other signals
        STREAMS,        //!< the channel could not separate so many
        DISTORTION,     //!< the radios' own EVM
        FADE,           //!< the link's local mean was enough, but not the channel at that instant
        NOISE,          //!< the link is too weak for the rate
    };

    Ptr<const WifiPpdu> ppdu;           //!< the frame
    uint32_t sender{0};                 //!< its node's id
    WifiPpduField field{};              //!< the part that was lost
    double sinrDb{0};                   //!< effective, in that part's worst stretch
    double requiredDb{0};               //!< for nine in ten such parts to arrive
    Cause cause{NOISE};                 //!< what took the difference
    std::optional<uint32_t> interferer; //!< the strongest one's node, for INTERFERENCE, if known
};

/**
 * \param out where to write
 * \param loss what to explain, in a sentence
 * \return the stream
 */
std::ostream& operator<<(std::ostream& out, const FrameLoss& loss);

/**
 * \ingroup indoor-channel
 *
 * The channel and the SINRs with which a payload reached a receiver. Where interference came and
 * went, the SINRs are those of the worst stretch.
 */
struct ChannelState
{
    Ptr<const WifiPpdu> ppdu;                //!< the frame
    uint32_t sender{0};                      //!< its node's id
    IndoorChannelMatrix channel;             //!< over the receiver's channel, before any precoding
    std::vector<std::size_t> tones;          //!< those of the matrix that carried the payload
    std::vector<std::vector<double>> sinrDb; //!< for each stream, on each of those tones
    double effectiveSinrDb{0}; //!< the SNR at which a flat channel loses as many frames of this MCS
};

/**
 * \ingroup indoor-channel
 *
 * The settings and trace sources of a radio's antennas. One is aggregated to a WifiPhy by
 * DiversityHelper, or else by the channel when the simulation starts, so its path is
 * `/NodeList/0/DeviceList/0/$ns3::WifiNetDevice/Phy/$ns3::AntennaDiversity`.
 */
class AntennaDiversity : public Object
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// The signature of the Reception trace source.
    using ReceptionCallback = void (*)(const DiversityReception& reception);

    /// The signature of the Transmission trace source; antennas count from 0.
    using TransmissionCallback = void (*)(uint32_t antenna);

    /// The signature of the ChannelState trace source.
    using ChannelStateCallback = void (*)(const ChannelState& state);

    /// The signature of the FrameLoss trace source.
    using FrameLossCallback = void (*)(const FrameLoss& loss);

  protected:
    Combining m_combining{};             //!< the scheme
    double m_switchThreshold{0};         //!< dBm
    TransmitAntenna m_transmitAntenna{}; //!< the rule for sending
    bool m_idealNulling{false};          //!< whether MMSE's weights follow the interference
    bool m_beamforming{false};           //!< whether payloads are steered
    Time m_soundingAge;                  //!< of the channel that they are steered by
    bool m_turnsWithHeading{false};      //!< whether the array turns with its node

    TracedCallback<const DiversityReception&> m_receptionTrace; //!< at each detected preamble
    TracedCallback<uint32_t> m_transmissionTrace;               //!< at each frame sent
    TracedCallback<const ChannelState&> m_channelStateTrace;    //!< at the end of each OFDM payload
    TracedCallback<const FrameLoss&> m_frameLossTrace; //!< at each part of a frame that is lost
};

} // namespace ns3

#endif // ANTENNA_DIVERSITY_H
