// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALL_HELPER_H
#define OSPF_TE_CALL_HELPER_H

#include "ns3/ospf-te-call-generator.h"
#include "ns3/ospf-te-helper.h"

namespace ns3
{

/**
 * \ingroup ospf-te-helpers
 * Offers an OspfTeHelper's demands as calls, and measures their blocking.
 *
 * \code
 * OspfTeCallHelper calls(te);
 * calls.Install(routers);
 * Simulator::Stop(Hours(10));
 * Simulator::Run();
 * std::cout << calls.GetBlocking();
 * \endcode
 */
class OspfTeCallHelper
{
  public:
    /// \param te must last until Install()
    explicit OspfTeCallHelper(OspfTeHelper& te);

    /// Sets an attribute of the OspfTeCallGenerator, before or after Install().
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Sends a share of every demand's traffic as calls of so many times the call size. With no
    /// classes, all calls take one circuit. Shares count relative to their sum.
    void AddCallClass(uint32_t circuits, double share);

    /// Starts the calls. \param nodes those that the OspfTeHelper was installed on
    Ptr<OspfTeCallGenerator> Install(const NodeContainer& nodes);

    /// After this delay, solves the paper's improvement problem from the calls then in progress,
    /// and installs the weights. Those calls keep their paths.
    void ScheduleImprovement(const Time& delay) const;

    /// Fixes the random streams, after Install(). \return the number used.
    int64_t AssignStreams(int64_t stream) const
    {
        return GetGenerator()->AssignStreams(stream);
    }

    /// \return the blocking of all calls so far.
    ospfte::Blocking GetBlocking() const
    {
        return GetGenerator()->GetBlocking();
    }

    /// \return the generator, which has the finer statistics and the trace sources.
    Ptr<OspfTeCallGenerator> GetGenerator() const;

  private:
    OspfTeHelper& m_te;
    std::shared_ptr<OspfTeHelper> m_installed; ///< A copy, since the original need not last.
    ObjectFactory m_factory;
    std::vector<OspfTeCallGenerator::CallClass> m_classes;
    Ptr<OspfTeCallGenerator> m_generator;
};

} // namespace ns3

#endif // OSPF_TE_CALL_HELPER_H
