// SPDX-License-Identifier: GPL-2.0-only

#include "antenna-diversity.h"

#include "../../support/ns3-compat.h"

#include "ns3/boolean.h"
#include "ns3/double.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(AntennaDiversity);

TypeId
AntennaDiversity::GetTypeId()
{
    using indoorchannel::ForAttribute;
    using indoorchannel::MakeEnumMemberAccessor;
    static TypeId tid =
        TypeId("ns3::AntennaDiversity")
            .SetParent<Object>()
            .SetGroupName("IndoorChannel")
            .AddAttribute("Combining",
                          "How the antennas' signals are made one. Several streams are always "
                          "separated by MMSE.",
                          EnumValue(ForAttribute(Combining::MRC)),
                          MakeEnumMemberAccessor(&AntennaDiversity::m_combining),
                          MakeEnumChecker(ForAttribute(Combining::MRC),
                                          "mrc",
                                          ForAttribute(Combining::NONE),
                                          "none",
                                          ForAttribute(Combining::SEL),
                                          "sel",
                                          ForAttribute(Combining::EGC),
                                          "egc",
                                          ForAttribute(Combining::SWITCHED),
                                          "switched",
                                          ForAttribute(Combining::MMSE),
                                          "mmse"))
            .AddAttribute("SwitchThreshold",
                          "The power (dBm) below which switched diversity tries the next antenna.",
                          DoubleValue(-75),
                          MakeDoubleAccessor(&AntennaDiversity::m_switchThreshold),
                          MakeDoubleChecker<double>(-300, 300))
            .AddAttribute("TransmitAntenna",
                          "Which antenna sends.",
                          EnumValue(ForAttribute(TransmitAntenna::AUTOMATIC)),
                          MakeEnumMemberAccessor(&AntennaDiversity::m_transmitAntenna),
                          MakeEnumChecker(ForAttribute(TransmitAntenna::AUTOMATIC),
                                          "automatic",
                                          ForAttribute(TransmitAntenna::FIRST),
                                          "first",
                                          ForAttribute(TransmitAntenna::LAST_HEARD),
                                          "last-heard"))
            .AddAttribute("IdealNulling",
                          "Whether MMSE nulls a signal that begins after the frame's training "
                          "field, which no real receiver can.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&AntennaDiversity::m_idealNulling),
                          MakeBooleanChecker())
            .AddAttribute("Beamforming",
                          "Whether payloads of 802.11n and later are steered at their addressee, "
                          "along the channel's strongest singular vectors.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&AntennaDiversity::m_beamforming),
                          MakeBooleanChecker())
            .AddAttribute("SoundingAge",
                          "How old the channel is by which beamforming and MU-MIMO steer.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&AntennaDiversity::m_soundingAge),
                          MakeTimeChecker(Time()))
            .AddAttribute(
                "TurnsWithHeading",
                "Whether the antennas turn so that their x axis points where the node last moved.",
                BooleanValue(false),
                MakeBooleanAccessor(&AntennaDiversity::m_turnsWithHeading),
                MakeBooleanChecker())
            .AddTraceSource("ChannelState",
                            "An OFDM payload has ended: its channel matrix, the SINR on each tone "
                            "and stream, and the effective SINR.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_channelStateTrace),
                            "ns3::AntennaDiversity::ChannelStateCallback")
            .AddTraceSource("FrameLoss",
                            "A preamble, a header or an MPDU was lost: its SINR, what it needed, "
                            "and the cause.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_frameLossTrace),
                            "ns3::AntennaDiversity::FrameLossCallback")
            .AddTraceSource("Reception",
                            "A preamble was detected: each branch's power, the weights and the "
                            "combined SINR.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_receptionTrace),
                            "ns3::AntennaDiversity::ReceptionCallback")
            .AddTraceSource("Transmission",
                            "A frame is sent: the antenna that sends it.",
                            MakeTraceSourceAccessor(&AntennaDiversity::m_transmissionTrace),
                            "ns3::AntennaDiversity::TransmissionCallback");
    return tid;
}

} // namespace ns3
