package dev.memoir.server.runtime.security;

import dev.memoir.server.runtime.error.ErrorReplies;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.DefaultHttpFirewall;
import org.springframework.security.web.firewall.FirewalledRequest;
import org.springframework.security.web.firewall.HttpFirewall;

/** Every route but health, signing in and signing out needs a key or a session. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    static final String SESSION = "/v1/session";

    @Bean
    SecurityFilterChain apiRoutes(HttpSecurity http, ApiKeyVerifier keys, ErrorReplies errors) {
        // CSRF tokens are not needed: browsers never add a Bearer key, and SameOriginCheck guards cookie writes.
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(new AuthenticationFilter(keys), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/actuator/health", "/actuator/health/liveness", "/actuator/health/readiness")
                        .permitAll()
                        .requestMatchers(HttpMethod.GET, "/v3/api-docs", "/docs", "/docs/*")
                        .permitAll()
                        .requestMatchers(HttpMethod.POST, SESSION)
                        .permitAll()
                        .requestMatchers(HttpMethod.DELETE, SESSION)
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, cause) ->
                        errors.write(request, response, AuthenticationFilter.refusalOf(request))))
                .build();
    }

    /**
     * The default firewall refuses encoded slashes, dots and percent signs, which an agent's id may hold. They do no
     * harm here: the rules above and the routes match the same undecoded segments, and the console admits only plain
     * file names.
     */
    @Bean
    HttpFirewall anyTextInPaths() {
        return new DefaultHttpFirewall() {
            @Override
            public FirewalledRequest getFirewalledRequest(HttpServletRequest request) {
                return new FirewalledRequest(request) {
                    @Override
                    public void reset() {}
                };
            }
        };
    }

    /** Spring Security would otherwise wrap each of its filters in an observation, on every request. */
    @Bean
    SecurityObservationSettings unobservedFilters() {
        return SecurityObservationSettings.noObservations();
    }

    /** Saves a new root key after all other beans have started, and before the port opens. */
    @Bean
    SmartInitializingSingleton rootKeySaver(RootKey key) {
        return key::save;
    }
}
