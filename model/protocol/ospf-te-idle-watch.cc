// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-idle-watch.h"

#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-alarm.h"

#include "ns3/simulator-impl.h"

namespace ns3::ospfte::ospf
{
namespace
{

/// One serves all domains, since none may stop the simulator while another has work to do.
class IdleWatch
{
  public:
    explicit IdleWatch(NoteSink onNote)
        : m_onNote(std::move(onNote))
    {
        LookLater();
    }

    std::vector<std::weak_ptr<const RoutingDomain>> domains;

  private:
    /// The period is out of step with any hellos, so that some look finds none on its way.
    void LookLater()
    {
        m_alarm.Restart(MilliSeconds(3'709));
    }

    void Look()
    {
        const bool isSettled = all_of(domains, [](const auto& weak) {
            const std::shared_ptr<const RoutingDomain> domain = weak.lock();
            return !domain || domain->GetConvergence().isConverged;
        });
        m_settledAt = isSettled ? Simulator::Now() : m_settledAt;
        LookLater();
        if ((isSettled || Simulator::Now() - m_settledAt > Hours(1)) && Alarm::AreAllThatIsLeft())
        {
            if (!isSettled)
            {
                Tell(m_onNote,
                     "the simulation ends, since it has no Simulator::Stop(), and nothing to do "
                     "but OSPF, which has not converged in an hour");
            }
            Simulator::Stop();
        }
    }

    NoteSink m_onNote;
    Time m_settledAt{Simulator::Now()};
    Alarm m_alarm{[this] { Look(); }};
};

} // namespace

void
StopWhenIdle(const std::shared_ptr<const RoutingDomain>& domain, const NoteSink& onNote)
{
    static std::unique_ptr<IdleWatch> watch;
    Simulator::ScheduleDestroy(&compat::RunAction, std::function<void()>([] {
        Alarm::ForgetAll();
        watch.reset();
    }));
    // In real time, a packet may come from outside at any moment.
    if (Simulator::GetImplementation()->GetInstanceTypeId().GetName() ==
        "ns3::DefaultSimulatorImpl")
    {
        if (!watch)
        {
            watch = std::make_unique<IdleWatch>(onNote);
        }
        watch->domains.push_back(domain);
    }
}

} // namespace ns3::ospfte::ospf
